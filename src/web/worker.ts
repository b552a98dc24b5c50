import { type Request, serve } from '../run/thread.js';

const handle = serve((reply) => self.postMessage(reply));
self.onmessage = ({ data }: MessageEvent<Request>) => handle(data);
