import { printable } from '../../lang/names.js';
import { shorten } from './markup.js';

const LONGEST_TITLE = 70;

/** Text in a style sheet, with nothing left in it that could end the string or the sheet. */
function cssString(text: string): string {
  const escape = (character: string): string => `\\${character.codePointAt(0)!.toString(16)} `;
  return `"${printable(text).replace(/[^\w .:-]/gu, escape)}"`;
}

/** The look of the report's page. On a screen the picture comes before the list; on paper, after. */
export const pageStyle = (title: string, time: string): string => `
:root { color-scheme: light dark; print-color-adjust: exact; }
body { margin: 0; background: var(--page); }
main { display: grid; gap: 12px; max-width: 1020px; margin: auto; padding: 24px 16px; }
h1 { margin: 0; font-size: 24px; line-height: 1.2; overflow-wrap: anywhere; }
header p { margin: 4px 0; }
.list, .waiting, .charts { order: 1; }
.carsp .legend { margin: 6px 0; }
.strips { overflow-x: auto; }
.strip { display: block; width: 100%; min-width: 720px; margin-top: 14px; break-inside: avoid; }
.hover { fill: transparent; }
.hover :hover { fill: var(--accent); fill-opacity: 0.12; }

.sequence {
  width: 100%; border-collapse: separate; border-spacing: 0; font-size: 12px; line-height: 1.35;
  overflow-wrap: normal;
  th, td { padding: 1px 7px; border-top: 1px solid var(--stripe); text-align: center; }
  th, .text { text-align: left; }
  tr { break-inside: avoid; }
  tr > :first-child:not([colspan]) { text-align: right; }
  tr > :last-child:not([colspan]) { width: 30%; }
  tbody th { white-space: nowrap; }
  tbody tr:nth-child(even) { background: var(--stripe); }
  thead th {
    position: sticky; top: 0; border-bottom: 1px solid var(--ink); background: var(--paper);
    vertical-align: bottom;
  }
  .mark { padding: 2px 3px; text-align: center; }
  .upright span { writing-mode: vertical-rl; rotate: 180deg; white-space: nowrap; }
  td:not(.text, :first-child) { padding: 1px 4px; white-space: nowrap; }
  .zero { color: color-mix(in srgb, var(--faint) 45%, transparent); }
  .run > * { border-top-color: var(--faint); }
  .shift { break-after: avoid; }
  & + & { margin-top: 18px; }
  .shift th { position: static; padding-block: 4px; border-top: 2px solid var(--ink); background: var(--edge); }
  td.over { background: color-mix(in srgb, var(--bad) 16%, transparent); }
  i {
    display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 2px;
    outline: 1px solid var(--edge); vertical-align: -1px;
  }
  td:has(i) { white-space: nowrap; }
}
.list .over { color: var(--bad); }

@page {
  margin: 18mm 14mm; font: 9pt Arial, sans-serif;
  @top-left { content: ${cssString(shorten(title, LONGEST_TITLE))}; font-weight: 700; }
  @top-right { content: ${cssString(`Planned ${time}`)}; }
  @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); }
}
@media print {
  :root { color-scheme: light; }
  body { background: none; }
  main { display: block; padding: 0; }
  .carsp .card { margin-top: 14px; padding: 0; border: 0; }
  .status { font-size: 13px; }
  .status:not(.bad) .reason > :not(:first-child) { display: none; }
  .carsp .verdict { font-size: 15px; }
  .sequence thead th { position: static; }
  .list + :not(.list), .list.dated, .dated .sequence + .sequence, .waiting { break-before: page; }
  .strips { overflow: visible; }
  .strip { min-width: 0; }
  .charts { break-inside: avoid; }
  h2, .legend { break-after: avoid; }
}`;
