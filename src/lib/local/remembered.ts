// Small things kept in localStorage: who is signed in, and half-typed forms.

export function recall<Value>(key: string): Value | undefined {
	try {
		return (
			(JSON.parse(localStorage.getItem(`paydate:${key}`) ?? 'null') as Value | null) ?? undefined
		);
	} catch {
		return undefined;
	}
}

/** With no value, forgets. A full or blocked store is no reason to stop work, so it only says so. */
export function remember(key: string, value?: unknown): boolean {
	try {
		if (value === undefined) localStorage.removeItem(`paydate:${key}`);
		else localStorage.setItem(`paydate:${key}`, JSON.stringify(value));
		return true;
	} catch {
		return false;
	}
}

export function deviceId(): string {
	const id = recall<string>('device') ?? crypto.randomUUID();
	remember('device', id);
	return id;
}
