import type { KindBounds } from '../../bound/kind-bounds.js';
import type { Agreement } from './definition.js';

/** The bounds take each row alone. */
export const agreementBounds: KindBounds<Agreement> = {};
