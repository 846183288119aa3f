import type { KindBounds } from '../../bound/kind-bounds.js';
import type { Spread } from './definition.js';

export const spreadBounds: KindBounds<Spread> = {};
