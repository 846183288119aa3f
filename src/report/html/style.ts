/** The look of the pictures, for the report and the editor alike. It follows `color-scheme`. */
export const PICTURE_STYLE = `
.carsp {
  --page: light-dark(#f4f5f7, #101318);
  --paper: light-dark(#fff, #181c23);
  --stripe: light-dark(#f4f6f9, #1f242d);
  --edge: light-dark(#dde1e8, #2f3643);
  --ink: light-dark(#1b2230, #e3e7ee);
  --faint: light-dark(#5d6778, #98a3b5);
  --accent: light-dark(#1f5fd1, #7db1ff);
  --mark: light-dark(#4573b8, #6f9fe0);
  --good: light-dark(#15733f, #5fcf8e);
  --warn: light-dark(#955700, #efb656);
  --bad: light-dark(#c62f26, #ff8578);
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
  color: var(--ink);
  font: 14px/1.45 -apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif;
  font-variant-numeric: tabular-nums;

  .faint { color: var(--faint); }
  .card {
    min-width: 0; padding: 12px 16px; border: 1px solid var(--edge); border-radius: 10px;
    background: var(--paper); overflow-wrap: anywhere;
    p { margin: 0; }
    h2 { margin: 0 0 8px; font-size: 14px; font-weight: 600; }
  }
  .cards {
    display: grid; gap: 12px; align-items: start;
    grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr));
  }

  .status { display: flex; flex-wrap: wrap; gap: 10px 12px; --tone: var(--warn); }
  .status.good { --tone: var(--good); }
  .status:is(.bad, .failed) { --tone: var(--bad); }
  .sign {
    flex: none; display: grid; place-items: center; width: 30px; height: 30px; margin-top: 5px;
    border-radius: 50%; font-size: 17px; font-weight: 700; color: var(--tone);
    background: color-mix(in srgb, var(--tone) 15%, transparent);
  }
  .words { flex: 1 1 340px; min-width: 0; }
  .verdict { font-size: 16px; font-weight: 600; }
  .detail > span { display: block; }
  .status .warning { margin-top: 4px; color: var(--warn); }
  .status code { font: 0.9em var(--mono); }
  .reason {
    flex-basis: 100%; padding-top: 8px; border-top: 1px solid var(--edge);
    details { display: inline-block; margin-left: 4px; }
    summary { color: var(--accent); font-size: 13px; cursor: pointer; }
  }
  .rule {
    display: inline-block; margin: 2px 0 0 4px; padding: 0 7px; border-radius: 5px;
    border: 1px solid var(--edge); background: var(--stripe); font: 12px/20px var(--mono);
    small { margin-left: 6px; color: var(--faint); }
  }
  .levels { display: flex; flex-wrap: wrap; gap: 6px 14px; margin: 0; align-self: start; }
  .level {
    padding-left: 12px; border-left: 1px solid var(--edge); font-size: 12px; color: var(--faint);
    dd { margin: 0; }
    b { display: block; font-size: 22px; line-height: 1.1; font-weight: 600; color: var(--ink); }
  }

  .picture {
    display: block; fill: var(--ink); font-size: 11px; overflow: hidden;
    text { dominant-baseline: central; }
    .faint { fill: var(--faint); }
    .centered { text-anchor: middle; }
    .end { text-anchor: end; }
    .label { font-size: 12px; }
    .count { fill: var(--bad); font-weight: 600; text-anchor: end; }
    .names { font: 10.3px var(--mono); }
    .stripes { fill: var(--stripe); }
    .rules { stroke: var(--edge); fill: none; }
    .paint rect { stroke: color-mix(in srgb, var(--ink) 25%, transparent); }
    .cars { fill: var(--mark); stroke: var(--mark); stroke-width: 2; stroke-linejoin: round; }
    .overloading { fill: var(--bad); stroke: var(--bad); stroke-width: 1; }
    .overloads { fill: var(--bad); fill-opacity: 0.11; stroke: var(--bad); }
    .previous { fill: light-dark(#e8eaee, #2b303a); opacity: 0.5; }
    .colorless { fill: #888; mix-blend-mode: saturation; }
    .shifts rect { fill: var(--edge); }
    .shifts path { stroke: var(--faint); }
    .matching { fill: var(--faint); stroke: var(--faint); }
    .today { stroke: var(--faint); stroke-dasharray: 4 3; }
    .ticks { stroke: var(--bad); stroke-width: 2; vector-effect: non-scaling-stroke; }
    .best { fill: none; stroke: var(--accent); stroke-width: 2; stroke-linejoin: round; }
    .bound { fill: none; stroke: var(--good); stroke-width: 2; stroke-dasharray: 5 4; }
    .now { fill: var(--accent); }
    .point { fill: var(--paper); stroke: var(--accent); stroke-width: 2; }
    .point.proven { fill: var(--accent); }
    .profile .area { fill: var(--mark); fill-opacity: 0.5; }
    .profile .excess { fill: var(--bad); stroke: var(--bad); stroke-width: 1.5; }
    .profile .limit { fill: none; stroke: var(--faint); stroke-width: 0.8; stroke-dasharray: 3 3; }
    .borders { stroke: var(--edge); }
    .profile path, .borders { vector-effect: non-scaling-stroke; }
    .faults { fill: var(--bad); fill-opacity: 0.16; }
  }
  .overview { width: 100%; height: 26px; border-radius: 4px; background: var(--stripe); }

  .legend, .chart figcaption {
    display: flex; flex-wrap: wrap; gap: 0 14px; font-size: 12px; color: var(--faint);
  }
  .key {
    display: inline-block; width: 9px; height: 9px; margin-right: 6px; border-radius: 2px;
    background: var(--mark);
    &.overloading { background: var(--bad); transform: rotate(45deg) scale(0.9); }
    &.area { opacity: 0.5; }
    &.excess { background: var(--bad); }
    &.limit { width: 16px; height: 3px; border-top: 1px dashed var(--faint); border-radius: 0; background: none; }
    &.matching { background: var(--faint); }
    &.before { background: #888; opacity: 0.6; }
    &.best, &.bound { width: 16px; height: 3px; border-radius: 0; background: none; }
    &.best { border-top: 2px solid var(--accent); }
    &.bound { border-top: 2px dashed var(--good); }
  }
  .chart {
    margin: 0 0 6px; max-width: 440px; break-inside: avoid;
    b { margin-right: auto; color: var(--ink); font-weight: 400; }
    svg { width: 100%; margin-top: 4px; }
  }

  .chart.wide { max-width: 620px; }
  .answer { display: grid; gap: 8px; justify-items: start; }

  .facts {
    margin: 4px 0; border-collapse: collapse; font-size: 12px;
    th, td { padding: 3px 16px 3px 0; text-align: left; vertical-align: baseline; }
    th { color: var(--faint); font-weight: 400; white-space: nowrap; }
    td { border-top: 1px solid var(--edge); overflow-wrap: break-word; }
    tr { break-inside: avoid; }
    .number { text-align: right; }
    .place { margin-right: 4px; color: var(--bad); font-weight: 600; white-space: nowrap; }
  }
  .steps { margin: 0; padding-left: 2.6em; font-size: 13px; }

  .profiles {
    width: 100%; border-collapse: collapse; font-size: 12px;
    tr { break-inside: avoid; }
    th, td { padding: 2px 10px 1px 0; font-weight: 400; text-align: left; white-space: nowrap; }
    th { max-width: 130px; overflow: hidden; text-overflow: ellipsis; }
    tbody tr { border-top: 1px solid var(--edge); }
    .plot, .axis { width: 100%; min-width: 160px; padding-right: 0; }
    svg { width: 100%; overflow: visible; }
    .axis { position: relative; }
    .axis span { position: absolute; top: 2px; translate: -50%; }
    .over { padding: 0 0 0 14px; color: var(--bad); font-weight: 600; text-align: right; }
  }

  .utilisation {
    width: 100%; border-collapse: collapse; font-size: 12px;
    th, td { padding: 3px 8px 3px 0; text-align: right; font-weight: 400; white-space: nowrap; }
    th { max-width: 150px; overflow: hidden; text-overflow: ellipsis; text-align: left; }
    td:last-child { padding-right: 0; }
    .gauge { width: 100%; min-width: 50px; }
    .over { color: var(--bad); font-weight: 600; }
  }
  .bar {
    position: relative; height: 10px; border-radius: 3px; background: var(--stripe);
    i { display: block; height: 100%; border-radius: 3px; background: var(--mark); }
    &::after {
      content: ''; position: absolute; top: -6px; bottom: -7px; left: var(--full);
      border-left: 1px solid var(--faint);
    }
  }
  .over .bar i {
    background: repeating-linear-gradient(135deg, var(--bad) 0 4px, transparent 4px 6px);
  }
}`;
