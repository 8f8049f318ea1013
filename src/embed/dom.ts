import type { Box, Size } from "../scene/geometry.js";

/** An element with the class `chartwright-<name>`. Its text is always set as text. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  name: string,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = `chartwright-${name}`;
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

/** Styles set through the CSSOM, unlike a style attribute, pass a strict Content-Security-Policy. */
export function place<Placed extends HTMLElement>(element: Placed, box: Partial<Box>): Placed {
  const { x: left, y: top, width, height } = box;
  for (const [name, pixels] of Object.entries({ left, top, width, height }))
    if (pixels !== undefined) element.style.setProperty(name, `${pixels}px`);
  return element;
}

/** Places an element over part of the chart, as shares of it, since a page may show the picture larger or smaller. */
export function placeOver<Placed extends HTMLElement>(
  element: Placed,
  box: Partial<Box>,
  chart: Size,
): Placed {
  const set = (name: string, pixels: number | undefined, whole: number): void => {
    if (pixels !== undefined) element.style.setProperty(name, `${(100 * pixels) / whole}%`);
  };
  set("left", box.x, chart.width);
  set("top", box.y, chart.height);
  set("width", box.width, chart.width);
  set("height", box.height, chart.height);
  return element;
}

export function setColors(element: HTMLElement, colors: Record<string, string>): void {
  for (const [name, color] of Object.entries(colors))
    element.style.setProperty(`--chartwright-${name}`, color);
}

export type Listen = <Type extends keyof HTMLElementEventMap>(
  type: Type,
  handler: (event: HTMLElementEventMap[Type]) => void,
) => void;

/** Adds listeners that last until the signal aborts. */
export function listenTo(target: HTMLElement, signal: AbortSignal): Listen {
  return (type, handler) => target.addEventListener(type, handler, { signal, passive: false });
}
