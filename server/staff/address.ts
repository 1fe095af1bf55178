type Address = Record<'address' | 'city' | 'state' | 'zip', string | null>;

/** As the lines of an envelope. */
export function addressOf({ address, city, state, zip }: Partial<Address> = {}): string[] {
	return [address ?? '', [city && `${city},`, state, zip].filter(Boolean).join(' ')].filter(
		Boolean
	);
}
