import type { Generated } from 'kysely';
import type { Day, Month } from '$lib/domain/day';
import type { MailState } from '$lib/domain/mail';
import type { FileKind } from '$lib/domain/payments';
import type { BankAccount } from '$lib/domain/staff/private';
import type { Id, Made, Now } from './columns';

export interface PaymentTables {
	deposits: Pick<BankAccount, 'routingNbr' | 'accountType'> & {
		position: number;
		accountSealed: string;
		accountDigest: string;
		checkId: string;
		amount: string;
	};
	paymentFiles: Made & {
		id: string;
		kind: FileKind;
		payDateId: string | null;
		name: string;
		sealed: string;
		entries: number;
		total: string;
		reason: string | null;
		madeOn: Day;
	};
	filedPayments: { fileId: string; checkNbr: number; kind: FileKind; again: boolean };
	prenotes: { accountDigest: string; fileId: string };
	remittances: Made & {
		id: string;
		payDateId: string;
		owedFor: string;
		payee: string;
		method: 'check' | 'wire';
		amount: string;
		reference: string;
		paidOn: Day;
	};
	accountingPeriod: { one: Generated<boolean>; current: Month };
	seals: { position: number; subject: string; key: string; digest: string; link: string };
	unsealed: { id: Id; subject: string; keys: string[] };
	sealHead: { one: Generated<boolean>; signature: string };
	backupPassword: { one: Generated<boolean>; sealed: string; nightlyOn: Day | null };
}

export interface MailTables {
	smtpSettings: {
		one: Generated<boolean>;
		host: string;
		port: number;
		security: 'starttls' | 'tls' | 'none';
		sender: string;
		userName: string | null;
		passwordSealed: string | null;
	};
	mailings: Made & { id: Id; subject: string; message: string; messages: string[] };
	mailedStatements: {
		id: Id;
		mailingId: string;
		checkId: string;
		address: string;
		state: Generated<MailState>;
		attempts: Generated<number>;
		dueAt: Now;
		outcome: string | null;
	};
}
