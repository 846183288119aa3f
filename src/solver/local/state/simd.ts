const PAGE_BYTES = 65536;

const modules = new Map<BufferSource, WebAssembly.Module>();

/**
 * A hot loop, and the buffer of at least `bytes` that it works on. Each comes in WebAssembly with
 * SIMD, and on typed arrays. The results are the same.
 */
export function createKernel<Kernel>(
  wantsSimd: boolean,
  bytes: number,
  simd: BufferSource,
  typed: (buffer: ArrayBuffer) => Kernel,
): { kernel: Kernel; buffer: ArrayBuffer } {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  if (wantsSimd) {
    try {
      if (!modules.has(simd)) modules.set(simd, new WebAssembly.Module(simd));
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      const { exports } = new WebAssembly.Instance(modules.get(simd)!, { env: { memory } });
      return { kernel: exports as Kernel, buffer: memory.buffer };
    } catch {
      // An old processor or a page's security policy rules it out.
    }
  }
  const buffer = new ArrayBuffer(pages * PAGE_BYTES);
  return { kernel: typed(buffer), buffer };
}
