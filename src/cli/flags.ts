// The flags that several commands share.
import { Option, type Command } from 'commander';
import { MAX_THREADS, MEASURES } from '../api/choices.js';
import { FORMAT_NAMES } from '../formats/recognise.js';
import { intake } from './intake.js';
import { RESULT_FORMATS } from './results/formats.js';
import { say } from './terminal.js';
import { codes, setting, duration, fileName, slotsOrMoment, wholeNumber } from './values.js';

const MODEL = 'a .carsp model, a file or ROADEF folder in another format, or - for standard input';

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

export const measureFlag = (): Option =>
  choice('--measure <name>', "override the model's", MEASURES);

export const outputFlag = (): Option =>
  new Option('-o, --output <file>', 'write to a file, all at once or not at all').argParser(
    (file, earlier: string | undefined) => {
      if (earlier !== undefined)
        say(`warning: ${earlier} is not written; this command takes one -o`);
      return fileName(file);
    },
  );

export function modelCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<file>', MODEL)
    .optionsGroup('Input:')
    .addOption(choice('--from <format>', 'the format, if it is not recognised', FORMAT_NAMES))
    .option('--instance <name>', 'the problem to take from a CSPLib collection')
    .option('--ratios <list>', 'the ratios that a CSPLib problem lacks, such as 1/2,2/3,1/3')
    .option(
      '--set <name=value>',
      "give one of the model's parameters a value; may be repeated",
      setting,
    )
    .option('--strict', 'stop at any warning about the input, as at an error')
    .option(
      '--allow <codes>',
      'the warnings that --strict lets pass, such as short-row,total-row',
      codes,
    )
    .hook('preAction', (command) => {
      intake.flags = command.opts();
      intake.args = command.args;
    })
    .optionsGroup('Options:');
}

export function withLimits(command: Command): Command {
  return command
    .optionsGroup('When to stop (a proof always ends the run):')
    .option('-t, --time-limit <time>', 'such as 500ms, 10s or 2m (default: 30s)', duration)
    .option('--work-limit <steps>', 'a limit that is the same on every machine', wholeNumber(0));
}

export function withSearch(command: Command): Command {
  return command
    .optionsGroup('Search:')
    .option('-p, --threads <count>', 'default: the cores, up to 8', wholeNumber(1, MAX_THREADS))
    .option('-r, --seed <number>', 'default: 0', wholeNumber(0))
    .addOption(measureFlag());
}

export function withReplanning(command: Command, start: string): Command {
  return command
    .optionsGroup('Replanning:')
    .option('--start <sequence>', start, fileName)
    .option('--max-moves <cars>', 'at most this many cars leave their place in it', wholeNumber(0))
    .option(
      '--freeze <slots>',
      'this many first slots stay, or those before this moment',
      slotsOrMoment,
    )
    .option('--built <slots>', 'the same, and their cars may have left the orders', slotsOrMoment);
}

export function withOutputs(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option(
      '-o, --output <file>',
      'write to a file, such as plan.xlsx or plan.html; may be repeated',
      (file, earlier: readonly string[] = []) => [...earlier, fileName(file)],
    )
    .addOption(choice('--format <format>', "default: text, or by -o's extension", RESULT_FORMATS))
    .option('--columns <headings>', "carry these of the export's columns, or all, into the result");
}
