import { BufferTarget, CanvasSource, getFirstEncodableVideoCodec, Output, WebMOutputFormat } from 'mediabunny';

/** Generous, since thin lines and lettering blur before anything else does. */
const bitsPerPixel = 0.2;

/** Encodes what a canvas shows, a frame at a time. */
export class WebmWriter {
  private count = 0;

  private constructor(
    private readonly output: Output<WebMOutputFormat, BufferTarget>,
    private readonly source: CanvasSource,
    private readonly frameRate: number,
  ) {}

  static async open(canvas: HTMLCanvasElement, frameRate: number): Promise<WebmWriter> {
    const { width, height } = canvas;
    const bitrate = Math.round(bitsPerPixel * width * height * frameRate);
    const codec = await getFirstEncodableVideoCodec(['vp9', 'vp8'], { width, height, bitrate });
    if (!codec) throw new Error('This computer cannot encode a video of that size.');
    const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
    const source = new CanvasSource(canvas, { codec, bitrate });
    output.addVideoTrack(source, { frameRate });
    await output.start();
    return new WebmWriter(output, source, frameRate);
  }

  /** Resolves once the encoder can take another. */
  addFrame(): Promise<void> {
    return this.source.add(this.count++ / this.frameRate, 1 / this.frameRate);
  }

  async finish(): Promise<Uint8Array> {
    await this.output.finalize();
    return new Uint8Array(this.output.target.buffer ?? new ArrayBuffer(0));
  }

  async close(): Promise<void> {
    if (this.output.state === 'started') await this.output.cancel();
  }
}
