// Neighbourhoods get time by their recent gains, as in Ropke and Pisinger's adaptive search (2006).
import { uses, type LocalTuning } from '../tuning.js';
import { EQUAL_SIZES, exchangeAnyRun, tradeAtBorders, WHOLE_BLOCKS } from './in-step.js';
import type { Picker } from './picker.js';
import * as proposals from './proposals.js';
import type { Propose } from './proposals.js';

/** One way to draw moves, with its recent record. */
export interface Neighbourhood {
  readonly propose: Propose;
  /** Whether its moves start from a position at which a constraint is broken. */
  readonly aimed: boolean;
  /** Its claim on the time, before any record. */
  readonly prior: number;
  /** What it keeps of that if it never gains. */
  readonly floor: number;
  work: number;
  /** How many of its moves lowered the cost. */
  gains: number;
}

export interface Setting {
  /** Whether earlier tiers tell some values apart. */
  readonly isGuarded: boolean;
  readonly isPenalised?: boolean;
  /** Whether the penalties are there to find a first valid assignment. */
  readonly isRepair?: boolean;
  readonly isCompressed?: boolean;
  readonly seek?: Propose;
}

/** The neighbourhoods that suit a picker's tier. */
export function mixFor(picker: Picker, setting: Setting): Neighbourhood[] {
  const { isGuarded, isPenalised, isRepair, isCompressed, seek } = setting;
  const { state, targets } = picker;
  const { tuning } = state;
  const { claims } = tuning;
  const canAim = uses(tuning, 'aimed moves') && targets.some((cost) => cost.forEachBreach);
  const byRuns = picker.hasGroups && uses(tuning, 'moves by runs');
  const byAlike = isGuarded && uses(tuning, 'moves between alike values');
  const keepsStep = picker.hasGroups && uses(tuning, 'moves in step');
  const mix: Neighbourhood[] = [];
  const isUnderRules = isPenalised && !isRepair && !isCompressed;
  const floor = isUnderRules ? claims.penalisedFloor : claims.floor;
  const aim = isRepair ? claims.repairAim : 1;
  const addBlind = (propose: Propose, prior = 1): void =>
    void mix.push({ propose, aimed: false, prior, floor, work: 0, gains: 0 });
  const add = (propose: Propose, prior = 1): void => {
    addBlind(propose, prior);
    if (canAim) mix.push({ propose, aimed: true, prior: aim * prior, floor, work: 0, gains: 0 });
  };

  for (const propose of Object.values(proposals.GENERAL)) add(propose);
  if (byAlike) for (const propose of Object.values(proposals.GUARDED)) add(propose);
  if (byRuns) {
    for (const propose of Object.values(proposals.GROUPED)) add(propose);
    for (const propose of Object.values(proposals.AT_EDGES)) addBlind(propose);
    if (byAlike) add(proposals.swapTwins);
    if (byAlike) addBlind(proposals.swapGuardedEdge);
  }
  if (isPenalised && keepsStep) {
    const inStep = Object.values<Propose>(EQUAL_SIZES);
    if (picker.allBlocks.length > 0) inStep.push(...Object.values(WHOLE_BLOCKS));
    for (const propose of inStep) add(propose, isUnderRules ? claims.inStep : 1);
  }
  if (isUnderRules && keepsStep) {
    addBlind(exchangeAnyRun, claims.anyRun);
    addBlind(tradeAtBorders, claims.borders);
  }
  if (state.permutation.length > picker.stretch) add(proposals.swapFar);
  if (picker.freeItems.length > 1) addBlind(proposals.swapFreeInOneRow);
  if (seek && uses(tuning, 'seek')) add(seek, isPenalised ? claims.penalisedSeek : claims.seek);
  return mix;
}

/** Divides a turn's work among kinds of move, by how fast each has lately lowered the cost. */
export function divideTurn(
  mix: readonly Neighbourhood[],
  work: number,
  tuning: LocalTuning,
): number[] {
  const { memory, priorGains } = tuning.claims;
  let totalWork = 1;
  let totalGains = 0;
  for (const neighbourhood of mix) {
    totalWork += neighbourhood.work *= memory;
    totalGains += neighbourhood.gains *= memory;
  }
  const claims = mix.map((each) => {
    const expected = (totalGains * each.work) / totalWork;
    return each.prior * (each.floor + (each.gains + priorGains) / (expected + priorGains));
  });
  const total = claims.reduce((sum, claim) => sum + claim, 0);
  return claims.map((claim) => (work * claim) / total);
}
