import { MOST_BACKGROUND } from '../../core/light.js';
import { choice, field, listOf, real } from './field.js';

export const LIGHT_GROUP = {
  power: listOf(
    field(choice('energy', 'light'), 'kind', 'compare codes at equal energy (default), or light'),
    { absent: 'energy', names: { energy: 'equal energy', light: 'equal light' } },
  ),
  noise: listOf(
    field(choice('gaussian', 'poisson'), 'kind', 'gaussian (default), or poisson to count photons'),
    { absent: 'gaussian', names: { poisson: 'photon counting' } },
  ),
  background: listOf(
    field(
      real(0, MOST_BACKGROUND),
      'photons',
      'poisson: the mean count of a dark slot (default 0)',
    ),
  ),
  pointing: listOf(
    field(real(0.3, 100), 'γ', "pointing errors: the beam's radius over twice its jitter"),
    { symbol: 'γ', absent: 0 },
  ),
};
