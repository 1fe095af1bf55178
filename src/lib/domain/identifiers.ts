import { typed, Unreadable } from './typed';

const bare = (text: string): string => text.replace(/^'|[-\s]/g, '');

function asDigits(text: string): string | Unreadable {
	return /^\d(\.\d+)?e\+?\d+$/i.test(text)
		? new Unreadable(
				'A spreadsheet has shortened this number, and its digits are lost. Format the column as text and type it again.'
			)
		: bare(text);
}

/** How a stored secret is shown and exported. Sent back as it is, it means "the one on file". */
export const mask = (secret: string): string => `****${secret.slice(secret.length > 5 ? -4 : -2)}`;
export const isMasked = (text: string): boolean => /^\*{4}\d{2,4}$/.test(text);

const ROUTING_WEIGHTS = [3, 7, 1, 3, 7, 1, 3, 7, 1];

export const routingNbr = typed((text) => {
	// Only a first zero can have been dropped: no routing number begins with two.
	const digits = bare(text).replace(/^\d{8}$/, '0$&');
	const sum = ROUTING_WEIGHTS.reduce(
		(total, weight, index) => total + weight * Number(digits[index]),
		0
	);
	return /^\d{9}$/.test(digits) && sum % 10 === 0 && sum > 0
		? digits
		: new Unreadable('This is not a valid nine-digit routing number. Check each digit.');
});

export const bankAccountNbr = typed((text) => {
	if (isMasked(text)) return text;
	const digits = asDigits(text);
	return digits instanceof Unreadable || /^\d{4,17}$/.test(digits)
		? digits
		: new Unreadable('A bank account has 4 to 17 digits.');
});

export const ssn = typed((text) => {
	if (isMasked(text)) return text;
	const digits = asDigits(text);
	if (digits instanceof Unreadable) return digits;
	const whole = /^\d{7,8}$/.test(text) ? digits.padStart(9, '0') : digits;
	return /^(?!000|666|9)\d{3}(?!00)\d\d(?!0000)\d{4}$/.test(whole)
		? whole
		: new Unreadable('This is not a valid Social Security number.');
});

export const ein = typed((text) =>
	/^\d{9}$/.test(bare(text))
		? bare(text).replace(/^\d\d/, '$&-')
		: new Unreadable('An EIN has nine digits, such as 74-1234567.')
);

export const zip = typed((text) => {
	const [, first, plusFour] = /^(\d{3,5})(?:[- ]?(\d{4}))?$/.exec(text) ?? [];
	return first
		? first.padStart(5, '0') + (plusFour ? `-${plusFour}` : '')
		: new Unreadable('Type a ZIP code such as 78701 or 78701-1234.');
});

export const state = typed((text) =>
	/^texas$/i.test(text)
		? 'TX'
		: /^[a-z]{2}$/i.test(text)
			? text.toUpperCase()
			: new Unreadable("Use the state's two letters, such as TX.")
);

/** An object code, with or without its sub-object: `2159` or `2159.01`. */
export const objectCode = typed((text) => {
	const [, object, subObject = ''] = /^(\d{4})(?:\.(\d\d?))?$/.exec(text) ?? [];
	return object
		? `${object}.${subObject.padEnd(2, '0')}`
		: new Unreadable('Type an object such as 2159 or 2159.01.');
});

/** How a bank knows the sender of an ACH file. */
export const achId = typed((text) =>
	/^[A-Za-z0-9]{9,10}$/.test(text)
		? text
		: new Unreadable('Use the 9 or 10 letters and digits that the bank gave you.')
);
