import type { CodeSettings, Family } from '../family.js';
import { basisToText, checkBasis } from './basis.js';
import { RANK_DEFAULTS, type RankOptions, rankCode } from './code.js';
import { constellationOf } from './constellation.js';
import { affineOf, labellingToText } from './labelling.js';
import { unifiedToText } from './unified.js';

/** A scenario may hold the library's objects. A result stores them as text. */
function complete(settings: RankOptions): CodeSettings {
  const { basis, constellation = RANK_DEFAULTS.constellation, labelling } = settings;
  const points = constellationOf(constellation);
  const tx = settings.tx ?? RANK_DEFAULTS.tx;
  const own = basis === undefined ? undefined : rankCode(settings);
  return {
    tx: own?.tx ?? tx,
    durations: own?.durations ?? settings.durations ?? tx,
    diversity: own?.diversity ?? settings.diversity ?? tx,
    constellation: typeof constellation === 'string' ? constellation : unifiedToText(constellation),
    labelling:
      typeof labelling === 'object'
        ? labellingToText(affineOf(points, labelling))
        : (labelling ?? Object.keys(points.labellings)[0]),
    ...(basis !== undefined && { basis: basisToText(checkBasis(basis, points.prime)) }),
  };
}

export const rankFamily: Family = {
  name: 'rank',
  summary: 'coherent rank-distance codes on Gray-labelled PSK, PAM and QAM',
  takes: ['tx', 'durations', 'diversity', 'constellation', 'labelling', 'basis'],
  frontEnd: { fingers: 1 },
  channel: 'rayleigh',
  complete,
  create: rankCode,
  notes: ({ basis, diversity, tx }) =>
    basis === undefined
      ? []
      : [`This basis keeps a transmit diversity of at least ${diversity} of ${tx}.`],
};
