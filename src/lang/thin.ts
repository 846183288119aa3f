/** A text with most of its `car` lines blanked. Every offset is as it was. */
export interface Thinned {
  readonly text: string;
  /** By the offset of a car's name that was kept, how many cars were blanked in the lines below. */
  readonly blanked: ReadonlyMap<number, number>;
}

/** A shorter text is parsed in no time. */
const SHORTEST = 1 << 19;

/** A line with one car, which neither opens nor closes a block or a comment. */
const CAR_LINE = /(?<=\n)([ \t]*car[ \t]+)(?:[\w-]+|"[^"\\\r\n*]*")([^\r\n{}*]*)(?=[\r\n])/g;
const GOES_ON = /,\s*(?:\/\/|$)/;

/**
 * Lets a huge model be sized up without parsing it all. Of each run of car lines, the first is
 * kept, so the parser can tell whether the run is today's cars, previous cars or a comment.
 */
export function thin(text: string): Thinned {
  const blanked = new Map<number, number>();
  if (text.length < SHORTEST) return { text, blanked };
  const kept: string[] = [];
  /** The run's first name, the end of its last line, and how far `kept` reaches. */
  let [first, end, copied] = [-1, 0, 0];
  /** Where the blank that ends at `end` starts, if the last line was blanked. */
  let blank: number | undefined;
  function closeBlank(): void {
    if (blank === undefined) return;
    kept.push(text.slice(copied, blank), ' '.repeat(end - blank));
    [copied, blank] = [end, undefined];
  }
  for (let line; (line = CAR_LINE.exec(text));) {
    if (GOES_ON.test(line[2])) continue;
    const startsRun = first < 0 || (line.index > end + 1 && /\S/.test(text.slice(end, line.index)));
    if (startsRun) first = line.index + line[1].length;
    if (startsRun) {
      closeBlank();
    } else {
      blank ??= line.index;
      blanked.set(first, (blanked.get(first) ?? 0) + 1);
    }
    end = CAR_LINE.lastIndex;
  }
  closeBlank();
  return { text: kept.join('') + text.slice(copied), blanked };
}
