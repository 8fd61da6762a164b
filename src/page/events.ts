import { useLayoutEffect, useRef } from 'preact/hooks';

/** Listens on the window while the component lives, always with the listener of its latest drawing. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
  options?: EventListenerOptions,
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    const listen = (event: WindowEventMap[Type]): void => latest.current(event);
    addEventListener(type, listen, options);
    return () => removeEventListener(type, listen, options);
  }, []);
}

/** Gives a function that puts a step off until the component is next drawn, such as to focus what is not there yet. */
export function useAfterDrawing(): (step: () => void) => void {
  const waiting = useRef<(() => void) | undefined>(undefined);
  useLayoutEffect(() => {
    waiting.current?.();
    waiting.current = undefined;
  });
  return (step) => {
    waiting.current = step;
  };
}
