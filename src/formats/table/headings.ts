// The headings under which people keep a car's name, its color, a demand and the order of a line.
import { headingKey } from '../../compiler/attributes.js';
import { unguarded } from './cells.js';

/** The words of a heading such as `ProdSeq_no.`, in lower case and without accents. */
export function headingWords(heading: string): string[] {
  const plain = heading.normalize('NFD').replace(/\p{M}/gu, '');
  const spaced = plain.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

const words = (list: string): Set<string> => new Set(list.split(' '));

export const NAME_HEADINGS = ['id', 'vin', 'ident', 'class'];
export const COLOR_HEADINGS = ['color', 'colour', 'paintcolor', 'paintcolour'];
export const DEMAND_HEADINGS = ['demand', 'count', 'quantity', 'qty'];
export const SLOT_HEADINGS = ['slot', 'rank', 'seqrank', 'position'];

const COLOR =
  'colou?rs?|paint|farbe?|farbton|lack|lackierung|couleur|teinte|peinture|colore|vernice|pintura|' +
  'cor|kleur|kolor|lakier|barva|farba|farg|farve|vari|szin|culoare|renk|цвет|颜色|색상|色';
/** Words that leave the color that of the whole car. */
const OF_THE_BODY =
  'exterior|exterieure?|ext|body|car|vehicle|main|base|code|name|no|nr|id|of|de|di|la|aussen|außen|' +
  'wagen|fahrzeug|karosserie|nummer|caisse|carrosserie|esterno|externa|carrozzeria|carroceria';
const BODY_COLOR = new RegExp(`^(?:${OF_THE_BODY}){0,3}(?:${COLOR}){1,2}(?:${OF_THE_BODY}){0,3}$`);
const ANY_COLOR = new RegExp(`^(?:${COLOR})$|colou?r|farb|kleur`);

/** `Exterior Colour`, `Farbcode` or `paint`, but not `Roof color`. */
export function isBodyColorHeading(heading: string): boolean {
  return BODY_COLOR.test(headingWords(heading).join(''));
}

export function mentionsColor(heading: string): boolean {
  return headingWords(heading).some((word) => ANY_COLOR.test(word));
}

const DEMAND_WORDS = words(
  'demand count quantity qty quant amount units volume pieces pcs menge anzahl stuck stueck stk ' +
    'stuckzahl bedarf quantite qte nombre cantidad quantita quantidade aantal ilosc pocet antal',
);

export function mentionsDemand(heading: string): boolean {
  const isNumberOfCars = /^(?:number|num|no\.?|n)(?:of)?(?:cars|vehicles)$|^cars$/;
  return (
    headingWords(heading).some((word) => DEMAND_WORDS.has(word)) ||
    isNumberOfCars.test(headingKey(heading))
  );
}

const SEQUENCE =
  'sequence|seqrank|seq|slot|rank|position|pos|sequenz|reihenfolge|folge|platz|rang|secuencia|sequenza|' +
  'sequencia|posicion|posizione|volgorde|(?:build|line|run|production|sort)order';
const OF_THE_LINE =
  'production|produktions|prod|build|line|assembly|planned|plan|new|final|car|in|no|nr|num|number|nummer|index';
const SEQUENCE_HEADING = new RegExp(
  `^(?:${OF_THE_LINE}){0,3}(?:${SEQUENCE})(?:${OF_THE_LINE}){0,3}$`,
);

/** `sequence`, `Seq No.` or `production_sequence`, but not `old sequence`. */
export function isSequenceHeading(heading: string): boolean {
  return SEQUENCE_HEADING.test(headingWords(heading).join(''));
}

/** Where a result of our own has its columns. They go by position, as an option may be `car` too. */
export interface ResultColumns {
  readonly plan?: number;
  /** A planner may delete it, to have the rows read as they stand. */
  readonly slot?: number;
  readonly car: number;
  readonly class: number;
  readonly color: number;
}

export function resultColumns(keys: readonly string[]): ResultColumns | undefined {
  let next = 0;
  const [plan, slot, car, name, color] = ['plan', 'slot', 'car', 'class', 'color'].map((key) =>
    keys[next] === key ? next++ : undefined,
  );
  if (car === undefined || name === undefined || color === undefined) return undefined;
  return { plan, slot, car, class: name, color };
}

/** No two columns of a result have one heading, so an option's may be `NAME (option)`. */
export function resultHeading(
  headings: readonly string[],
  name: string,
  kind: 'option' | 'attribute',
): string {
  const qualified = `${name} (${kind})`;
  return headings.some((heading) => unguarded(heading) === qualified) ? qualified : name;
}
