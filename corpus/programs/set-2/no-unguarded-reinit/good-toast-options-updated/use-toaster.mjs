import { Toaster } from './toaster.mjs';

let toaster;

export function useToaster(options = {}) {
  toaster ??= new Toaster();
  toaster.configure(options);
  return toaster;
}
