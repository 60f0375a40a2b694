import type { Picture } from "@lcdkit/core";
import type { CanvasHTMLAttributes, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export function PictureCanvas({
  picture,
  ...attributes
}: { readonly picture: Picture } & CanvasHTMLAttributes): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    canvas.current?.getContext("2d")?.putImageData(new ImageData(picture.data, picture.width), 0, 0);
  }, [picture]);
  return <canvas {...attributes} ref={canvas} width={picture.width} height={picture.height} />;
}
