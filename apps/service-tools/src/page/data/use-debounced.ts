import { useEffect, useState } from 'react';

const TYPING_PAUSE = 300;

/** The value once it has stopped changing. */
export function useDebounced<T>(value: T): T {
  const [debounced, setDebounced] = useState(value);
  useEffect(() => {
    const timer = setTimeout(setDebounced, TYPING_PAUSE, value);
    return () => clearTimeout(timer);
  }, [value]);
  return debounced;
}
