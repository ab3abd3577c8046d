import type { Couplet } from './couplet';

export interface Pixels {
  width: number;
  height: number;
  /** How many distinct colours lie in the teal, green and yellow of the colour map, which nothing else in the view has. */
  fieldColours: number;
  /** The part of the picture that has those colours. */
  fieldShare: number;
  /** How many pixels have the pink of the highlight. */
  highlighted: number;
  digest: number;
}

/** Counts pixels in a screenshot of the view, without its controls and legends. */
export async function viewPixels(couplet: Couplet): Promise<Pixels> {
  const { page } = couplet;
  const box = await page.getByRole('region', { name: 'View', exact: true }).boundingBox();
  if (!box) throw new Error('The view is not shown.');
  const png = await page.screenshot({ clip: { ...box, y: box.y + 46, height: box.height - 92 } });
  return pixelsOf(couplet, png);
}

export function pixelsOf({ app }: Couplet, png: Buffer): Promise<Pixels> {
  return app.evaluate(
    ({ nativeImage }, url) => {
      const image = nativeImage.createFromDataURL(url);
      const bytes = image.toBitmap();
      const colours = new Set<number>();
      let [inField, highlighted, digest] = [0, 0, 0];
      for (let at = 0; at < bytes.length; at += 4) {
        const [blue, green, red] = [bytes[at], bytes[at + 1], bytes[at + 2]];
        const colour = (red << 16) | (green << 8) | blue;
        if (green > red + 40 && green > blue) {
          colours.add(colour);
          inField++;
        }
        if (red > green + 100 && blue > green + 20) highlighted++;
        digest = (Math.imul(digest, 31) + colour) | 0;
      }
      return {
        ...image.getSize(),
        fieldColours: colours.size,
        fieldShare: (4 * inField) / bytes.length,
        highlighted,
        digest,
      };
    },
    `data:image/png;base64,${png.toString('base64')}`,
  );
}
