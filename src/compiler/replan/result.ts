/** A car in a slot, from 1. For a class or a fleet, `name` is that one's name. */
export interface CarInSlot {
  readonly name: string;
  readonly slot: number;
  /** Present in a model with several plans. */
  readonly plan?: string;
}

/** One car taken out of the start and put in elsewhere. */
export interface Move {
  readonly name: string;
  /** Its slot in the start. */
  readonly from: number;
  /** Its slot in the result. If it `waits`, the slot after the last. */
  readonly to: number;
  readonly waits?: true;
  /** The nearest car before it in the result that is not new. Absent if it goes first. */
  readonly after?: CarInSlot;
  readonly plan?: string;
}

/** A car that is built, and so has left the orders, but still holds its slot. */
export interface BuiltCar {
  readonly kind: 'class' | 'car';
  readonly name: string;
  readonly slot: number;
  readonly color?: string;
  /** The names of its options. */
  readonly options: readonly string[];
  /** Its value for each attribute that the model uses. */
  readonly attributes?: Readonly<Record<string, string>>;
  /** What else the start says of it, by heading. */
  readonly columns?: Readonly<Record<string, string>>;
}

/**
 * How a result differs from the sequence it started from. To get it from the start, take out the
 * `cancelled` cars, make the `moves` in order, and put the `added` cars in their slots, in order.
 */
export interface ReplanFields {
  /** As few as can be. These three are present if there was a start and there is a sequence. */
  readonly moves?: readonly Move[];
  /** The cars that the start lacked, in their slots of the result. */
  readonly added?: readonly CarInSlot[];
  /** The cars that the orders no longer hold, in their slots of the start. */
  readonly cancelled?: readonly CarInSlot[];
  /** The status and the bound hold among the sequences within this many moves of `start`. */
  readonly maxMoves?: number;
  /** With `maxMoves`: for each plan, the name in each slot of the start. */
  readonly start?: readonly (readonly string[])[];
  readonly built?: readonly BuiltCar[];
  /**
   * The start's cars from before the calendar's first slot, up to slot 0. They are the previous
   * cars, unless the model has its own, and are not built again if the orders still hold them.
   */
  readonly done?: readonly BuiltCar[];
  /** With `alreadyBroken`: how many of the first slots are built. */
  readonly builtSlots?: number;
  /** In words, the hard rules that the built cars have broken. They are held against no sequence. */
  readonly alreadyBroken?: readonly string[];
}
