import type { Model } from '../../compiler/model.js';
import type { Input } from '../../formats/files.js';
import type { Notices } from '../views/notices.js';
import type { Drafts } from './drafts.js';
import type { Workspace } from './workspace.js';

/** The parts of the editor that opening and saving work on. */
export interface FileSurroundings {
  readonly workspace: Workspace;
  readonly notices: Notices;
  readonly dialog: HTMLDialogElement;
  readonly drafts?: Drafts;
  /** The model that is open, unless it has errors. */
  model(): Promise<Model | undefined>;
  openPlans(inputs: readonly Input[]): Promise<void>;
}
