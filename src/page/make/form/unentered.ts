// Text that was typed into a field and has not been taken. The verdict tells of it, since the user may think that it counts.
import { createContext } from 'preact';
import { useContext, useId, useLayoutEffect } from 'preact/hooks';

/** Sets or clears the sentence of one field. */
export const TellUnentered = createContext<(field: string, caution: string | undefined) => void>(() => {});

export function useUnentered(text: string, place: string): void {
  const tell = useContext(TellUnentered);
  const field = useId();
  const typed = text.trim();
  useLayoutEffect(() => {
    if (typed === '') return undefined;
    tell(field, `“${typed}” is typed under “${place}”, but not entered.`);
    return () => tell(field, undefined);
  }, [typed, place]);
}
