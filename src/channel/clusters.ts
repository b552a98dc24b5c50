import type { ClusterProcess } from '../kernels/cluster-process.js';
import type { ChannelModel } from './channel.js';
import { clusterProcess } from './ieee-3a.js';
import { environmentProcess } from './ieee-4a.js';

/** The process behind a model's `draw`, where it is one that the kernel can draw. */
export function processOf(model: ChannelModel): ClusterProcess | undefined {
  return model.clusters ? clusterProcess(model.clusters) : environmentProcess(model);
}
