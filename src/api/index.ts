// The library, as a browser gets it. src/index.ts adds what needs Node.
export { assess, compile, parse, solve, verify, whatIf, type ModelInput } from './library.js';
export { closestPlan, compare, tradeOff, why } from './library.js';
export type { CompareOptions } from './compare.js';
export type { TradeOffOptions, TradeOffProgress } from './trade-off.js';
export type { CarInput, WhyOptions } from './why.js';
export type * from '../compiler/decisions/results.js';
export type { Assessment } from './assess.js';
export type { WhatIfOptions, WhatIfProgress } from './what-if.js';
export { ModelError } from './model.js';
export type { Sequence, SequenceInput } from './sequence.js';
export type { SolveOptions, SolveProgress } from './solve.js';
export type { Verification, VerifyOptions } from './verify.js';
export type { Check, Verdict } from './claims/check.js';

export {
  readModel,
  type FormatName,
  type ReadModel,
  type ReadOptions,
} from '../formats/read-model.js';
export { readSequence, type ReadSequence } from './read-sequence.js';
export type { Files, Input } from '../formats/files.js';

export { printCsp } from '../compiler/print/csp.js';
export {
  comparisonReport,
  tradeOffReport,
  whyReport,
  csvReport,
  daysOf,
  exportModel,
  htmlReport,
  printModel,
  textReport,
  verdictOf,
  waitingReasons,
  whatIfReport,
  xlsxReport,
} from './writers.js';
export { moveSteps, type ReplanStep } from '../report/moves.js';
export type { DayFigures, LimitUse } from '../report/bank/days.js';
export type { WaitingReason } from '../report/bank/waiting.js';
export type { PlanVerdict } from '../report/verdict/verdict.js';
export type { WorkbookOptions } from '../report/workbook/index.js';
export { writeRoadef as roadefReport } from '../formats/write-roadef.js';
export { diagnosticRecords } from '../compiler/result/provenance.js';
export { init, type FirstModel, type InitOptions } from './init.js';
export { renderDiagnostics } from '../lang/errors/render.js';
export type { TextReportOptions } from '../report/text.js';

export { findAssignments, findBestAssignment } from '../solver/search/finite-domain.js';
export type {
  FiniteDomainProblem,
  Penalty,
  Relation,
  SearchOptions,
} from '../solver/search/finite-domain.js';

export type { Condition, Quantity } from '../compiler/conditions/condition.js';
export type {
  Amount,
  AmountTerm,
  Calendar,
  CalendarShift,
  Checked,
  Group,
  Limit,
  Measure,
  Model,
  Rule,
  Shift,
} from '../compiler/model.js';
export type { Hours, Range } from '../compiler/range.js';
export type { BuiltCar, CarInSlot, Move } from '../compiler/replan/result.js';
export type {
  Breach,
  Closest,
  Explanation,
  Result,
  RuleCost,
  Slot,
  Violation,
  WaitingOrder,
} from '../compiler/result/result.js';
export type { Form } from '../compiler/rules/form.js';
export type { Saving, Variant, WhatIf } from '../compiler/what-if/result.js';
export type { Diagnostic, Source, Span } from '../lang/diagnostic.js';
export type { Constraint, Csp } from '../solver/csp.js';
export type { Status } from '../solver/outcome.js';
export type { DiagnosticRecord, InputFile } from '../compiler/result/provenance.js';
export type { ParseOptions } from './library.js';
