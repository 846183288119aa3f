import { carCount, slotCount } from '../../compiler/demand.js';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { groupDigits } from '../../lang/limits.js';
import { bankFindings } from '../bank/waiting.js';
import { modelOf } from '../line.js';
import { movesSummary } from '../moves.js';
import { describeStatus } from '../status.js';
import { closestFindings } from './closest.js';
import {
  brokenRules,
  capitalised,
  overloadFindings,
  ruleFindings,
  runningCostFindings,
} from './findings.js';
import { paintFindings, proofInWords } from './levels.js';

/** A result in a planner's words. Names in it are quoted as in a model, and not yet escaped. */
export interface PlanVerdict {
  /** `good` only if nothing is overloaded and no rule is broken, whatever is proven. */
  readonly tone: 'good' | 'warn' | 'bad';
  readonly headline: string;
  /** Sentences on the stations, the rules, the paint and the moves. */
  readonly findings: readonly string[];
  /** Whether a better sequence may exist. Empty without a valid sequence. */
  readonly proof: string;
}

const MOST_PROBLEMS_TOLD = 5;

/** `problems` are those of a plan made by hand, as `verify` words them. */
export function verdictOf(
  written: Model,
  result: Result,
  problems: readonly string[] = [],
): PlanVerdict {
  if (!result.sequence) {
    const findings = result.closest ? closestFindings(written, result.closest) : [];
    return { tone: 'bad', headline: describeStatus(result), findings, proof: '' };
  }
  const model = modelOf(written, result);
  const findings = [
    ...otherProblems(result.alreadyBroken ?? []),
    ...bankFindings(model, result),
    ...overloadFindings(model, result),
    ...ruleFindings(model, result),
    ...runningCostFindings(model, result),
    ...paintFindings(model, result),
    movesSummary(result),
  ].filter(Boolean);
  if (result.status === 'unknown') {
    const broken = otherProblems(problems);
    const headline = 'This sequence breaks a hard rule.';
    const isSoft = (finding: string): number => Number(!finding.startsWith('Hard '));
    findings.sort((a, b) => isSoft(a) - isSoft(b));
    return { tone: 'bad', headline, findings: [...broken, ...findings], proof: '' };
  }
  const troubles = [result.violations, brokenRules(model, result), result.alreadyBroken ?? []];
  return {
    tone: troubles.some(({ length }) => length > 0) ? 'warn' : 'good',
    headline: `${carsPlaced(model)}${hardRulesKept(model, result)}.`,
    findings,
    proof: proofInWords(model, result),
  };
}

/** The whole verdict as one paragraph. */
export function verdictText(model: Model, result: Result, problems?: readonly string[]): string {
  const { headline, findings, proof } = verdictOf(model, result, problems);
  return [headline, ...findings, proof].join(' ').trimEnd();
}

/** The problems but for those of options and rules, which have findings of their own. */
function otherProblems(problems: readonly string[]): string[] {
  const others = problems.filter((problem) => !/^hard (option|rule) /.test(problem));
  const rest = others.length - MOST_PROBLEMS_TOLD;
  const told = others.slice(0, MOST_PROBLEMS_TOLD).map((it) => `${capitalised(it)}.`);
  return rest > 0 ? [...told, `And ${groupDigits(rest)} more.`] : told;
}

function hardRulesKept(model: Model, { alreadyBroken }: Result): string {
  if (alreadyBroken)
    return '. The built cars had already broken a hard rule; there is no new breach';
  return hasHardRules(model) ? ', and every hard rule is kept' : '';
}

function carsPlaced(model: Model): string {
  const [cars, ordered] = [slotCount(model), carCount(model)];
  if (cars < ordered)
    return `${groupDigits(cars)} of ${groupDigits(ordered)} cars ${cars > 1 ? 'are' : 'is'} built`;
  if (cars === 0) return 'There are no cars to place';
  if (cars < 3) return cars === 1 ? 'The one car is placed' : 'Both cars are placed';
  return `All ${groupDigits(cars)} cars are placed`;
}

const hasHardRules = ({ options, rules = [], paintLimit, placements }: Model): boolean =>
  [...options, ...rules].some(({ hard }) => hard) ||
  paintLimit !== undefined ||
  placements.length > 0;
