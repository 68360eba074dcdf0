/** The compiled `kernel/` folder, in base64. `scripts/kernel.mjs` writes it. */
export const KERNEL_BINARY: string;
