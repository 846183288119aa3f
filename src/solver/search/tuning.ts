/** The numbers that FC+GBJ is tuned by. */
export const SEARCH_TUNING = {
  /** Once a list is full, the least work spent on learning whether it is also complete. */
  stepsToComplete: 2_000_000,
};

export type SearchTuning = typeof SEARCH_TUNING;
