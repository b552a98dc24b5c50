import { PpmStcError } from '../core/errors.js';

export function compileBase64(base64: string): WebAssembly.Module {
  const text = atob(base64);
  // A plain loop, as a callback for each byte would show in the start-up time.
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  if (!WebAssembly.validate(bytes)) throw new PpmStcError('the simulator needs WebAssembly SIMD');
  return new WebAssembly.Module(bytes);
}
