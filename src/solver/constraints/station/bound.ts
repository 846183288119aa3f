import {
  byTally,
  type BoundRow,
  type KindBounds,
  type StationLoad,
} from '../../bound/kind-bounds.js';
import { roomOf, type Station } from './definition.js';

export const stationBounds: KindBounds<Station> = {
  ...byTally((station: Station, row) => {
    const { forced, surplus } = loadOf(station, row);
    return forced + Math.max(0, surplus);
  }),
  describe(all, rows) {
    for (const each of all) {
      const row = rows[each.constraint.row];
      row.stations.push({ ...each, ...loadOf(each.constraint, row) });
    }
  },
};

function loadOf(station: Station, { prefix, counts }: BoundRow): StationLoad {
  const { work, length, takt } = station;
  const room = roomOf(station);
  const excessOf = (value: number): number => Math.max(-room, Math.min(room, work[value] - takt));
  let [lag, forced] = [station.lag, 0];
  for (const value of prefix) {
    forced += Math.max(0, lag + work[value] - length);
    lag = Math.max(0, Math.min(room, lag + excessOf(value)));
  }
  let surplus = lag - room;
  counts.forEach((count, value) => {
    forced += count * Math.max(0, work[value] - length);
    surplus += count * excessOf(value);
  });
  return { room, lag, excessOf, forced, surplus };
}
