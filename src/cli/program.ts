// The commands and their flags. Each command's code is loaded only when it runs.
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { BACKJUMPS, ENGINES } from '../api/choices.js';
import { printable } from '../lang/names.js';
import { EXIT, type ExitCode } from './failure.js';
import { choice, measureFlag, modelCommand, outputFlag } from './flags.js';
import { withLimits, withOutputs, withReplanning, withSearch } from './flags.js';
import { handleSignals } from './interrupt.js';
import { print, tell } from './terminal.js';
import { fileName, objective, slotsOrMoment, wholeNumber } from './values.js';

const EPILOGUE = `
Examples:
  carsp init orders.xlsx -o day.carsp
  carsp solve day.carsp -t 10s -o plan.xlsx -o plan.html
  carsp solve day.carsp --start plan.xlsx --freeze 40 --max-moves 10 -o noon.xlsx
  carsp report day.carsp noon.xlsx -o noon.html
  carsp edit day.carsp

Exit codes:
  0 done, 1 bad input or a failed check, 2 bad usage, 3 proven infeasible,
  4 no sequence found in time, 130 interrupted`;

function solveCommand(program: Command): Command {
  const solve = modelCommand(program, 'solve', 'find the best sequence');
  withLimits(solve).option(
    '--target <costs>',
    'once the objective is this good, such as 0 or 2,14',
    objective,
  );
  withSearch(solve)
    .addOption(choice('--engine <name>', 'auto, the default, runs them all together', ENGINES))
    .addOption(choice('--backjump <kind>', 'none turns off the jumps of FC+GBJ', BACKJUMPS))
    .option('--trace', 'run FC+GBJ alone, and print each of its steps')
    .option('-a, --all', 'list every optimal sequence')
    .option('-n, --max-solutions <count>', 'list up to this many of them', wholeNumber(1));
  withReplanning(solve, 'start from this file, and never return a worse one');
  return withOutputs(solve)
    .option('--closest', 'with no valid sequence, write the one that breaks the hard rules least')
    .option('-q, --quiet', 'show no progress line');
}

function planCommand(program: Command, name: string, description: string): Command {
  const command = modelCommand(program, name, description)
    .argument('<sequence>', 'a JSON, CSV or .xlsx result, a list of names, or a ROADEF solution')
    .addOption(measureFlag());
  return withReplanning(command, 'the earlier sequence to compare it with');
}

function withAnswer(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .addOption(outputFlag())
    .addOption(
      choice('--format <format>', "default: text, or by -o's extension", ['text', 'json', 'html']),
    );
}

/** A command that solves the model many times over. */
function studyCommand(program: Command, name: string, description: string): Command {
  const command = withSearch(withLimits(modelCommand(program, name, description))).option(
    '--start <sequence>',
    'a good sequence of the day as it stands',
    fileName,
  );
  return withAnswer(command).option('-q, --quiet', 'show no progress line');
}

/** Runs the command that the arguments name. Throws a `CommanderError` for help or bad usage. */
export async function runProgram(args: readonly string[]): Promise<ExitCode> {
  let exitCode: ExitCode = EXIT.done;
  let help = '';

  function action<Args extends unknown[]>(
    load: () => Promise<{ run(...args: Args): Promise<ExitCode> }>,
  ): (...args: Args) => Promise<void> {
    return async (...args) => {
      handleSignals();
      exitCode = await (await load()).run(...args);
    };
  }

  const program = new Command('carsp')
    .description('Sequences cars for an assembly line, and proves that no sequence is better.')
    .version(createRequire(import.meta.url)('carsp/package.json').version)
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('(add --help for the usage)')
    .configureOutput({
      writeOut: (text) => void (help += text),
      writeErr: tell,
      outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
    })
    .exitOverride();

  program
    .command('init')
    .description('write a first model for a table of orders')
    .argument('<export>', 'a CSV file or an .xlsx workbook')
    .option('-o, --output <file>', 'the model to write, which must not exist yet', fileName)
    .action(action(() => import('./init.js')));

  solveCommand(program).action(action(() => import('./solve/run.js')));

  withOutputs(planCommand(program, 'report', 'write a sequence that exists, in any format')).action(
    action(() => import('./report.js')),
  );

  studyCommand(
    program,
    'what-if',
    'tell what loosening or dropping each option and rule would save',
  ).action(action(async () => ({ run: (await import('./decisions.js')).whatIf })));

  studyCommand(
    program,
    'trade-off',
    'list the plans in which less of one cost takes more of another',
  )
    .argument('<first>', 'a priority, violations or paint')
    .argument('<second>', 'another')
    .option('--plans <folder>', "write each plan's result there", fileName)
    .action(action(async () => ({ run: (await import('./decisions.js')).tradeOff })));

  withAnswer(modelCommand(program, 'compare', 'set plans side by side').addOption(measureFlag()))
    .argument('<plan>', 'the plan that the others are compared with')
    .argument('<others...>', 'one or more other plans')
    .action(action(async () => ({ run: (await import('./decisions.js')).compare })));

  withAnswer(
    modelCommand(program, 'why', 'say why a car stands where it does, or waits')
      .argument('<plan>', 'a JSON, CSV or .xlsx result, or a list of names')
      .argument('<car>', "a car's name")
      .option('--at <slot>', 'tell what moving it to this slot or moment would do', slotsOrMoment)
      .option('--built <slots>', "the plan's first cars may have left the orders", slotsOrMoment)
      .addOption(measureFlag()),
  ).action(action(async () => ({ run: (await import('./decisions.js')).why })));

  modelCommand(program, 'check', "report diagnostics, each option's utilisation, and the rules")
    .addOption(choice('--format <format>', 'default: text', ['text', 'json']))
    .action(action(() => import('./check.js')));

  modelCommand(program, 'compile', 'print the constraint problem, or a model for another solver')
    .addOption(
      choice('--to <target>', "default: csp, or by -o's extension", [
        'csp',
        'json',
        'minizinc',
        'xcsp3',
        'lp',
      ]),
    )
    .addOption(measureFlag())
    .addOption(outputFlag())
    .action(action(() => import('./compile.js')));

  planCommand(program, 'verify', "score a sequence, and check a result's claims")
    .optionsGroup('Output:')
    .addOption(choice('--format <format>', 'default: text', ['text', 'json']))
    .action(action(() => import('./verify.js')));

  modelCommand(program, 'convert', 'print any supported input as a .carsp model')
    .addOption(outputFlag())
    .action(action(() => import('./convert.js')));

  program
    .command('fmt')
    .description('format models in place, keeping comments')
    .argument('<files...>', '.carsp models, or - to format standard input to standard output')
    .option('--check', 'change nothing, and fail if a file would change')
    .action(action(() => import('./fmt.js')));

  program
    .command('edit')
    .description('serve the editor on this machine, and print its URL')
    .argument('[file]', 'the model to open and save')
    .option(
      '--port <number>',
      'default: 7427, or any free port if that is taken',
      wholeNumber(0, 65535),
    )
    .option('--no-open', 'do not start a browser')
    .action(async (file: string | undefined, flags: { port?: number; open: boolean }) => {
      await (await import('./edit/index.js')).edit(file, flags);
    });

  program
    .command('lsp')
    .description('run the language server on standard input and output')
    // Editors add flags of their own, such as --stdio and --clientProcessId.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async () => {
      (await import('../lsp/server.js')).startLanguageServer();
      // The server ends the process itself, with the code that the protocol asks for.
      await new Promise(() => {});
    });

  try {
    await program.parseAsync(args, { from: 'user' });
  } finally {
    if (help) await print(help);
  }
  return exitCode;
}
