import { workerData } from 'node:worker_threads';
import { createTaskRunner } from '../run/tasks.js';

export default createTaskRunner(workerData);
