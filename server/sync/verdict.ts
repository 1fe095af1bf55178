/** What the server will do about one change from a device. */
export type Verdict =
	/** `whole` says that all of what was typed is stored, and not a merge. It gives the revision. */
	| { do: 'write'; whole: boolean; write: () => Promise<number> }
	| { do: 'nothing'; revision: number }
	| { do: 'return'; reason: string };

/** A verdict, with what to keep beside the change if it is returned. */
export interface Judgement {
	verdict: Verdict;
	exists: boolean;
	serverVersion: object | null;
	/** Who may see it returned. */
	audience: string[];
	/** The pay date whose calculation is all that stands in its way. */
	frozenPayDateId?: string;
}

export const refuse = (reason: string): Extract<Verdict, { do: 'return' }> => ({
	do: 'return',
	reason
});
