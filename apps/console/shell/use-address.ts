import { useEffect, useMemo, useState } from 'preact/hooks';
import { type Address, addressOf } from '../context/address';

export function useAddress(): Address {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return useMemo(() => addressOf(hash), [hash]);
}
