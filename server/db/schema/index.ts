// The tables and views of ../migrations, as Kysely sees them. Amounts, days and instants are text.
import type { Generated, Selectable } from 'kysely';
import type { AccountCode } from '$lib/domain/account-code';
import type { CheckTotal, FindingKind, LineKind, Working, YearTotal } from '$lib/domain/check';
import type { Stretch } from '$lib/domain/staff/contracts';
import type { Day, Month } from '$lib/domain/day';
import type { DeductionType } from '$lib/domain/deductions';
import type { Frequency, RunOptions, RunType, Step } from '$lib/domain/pay-dates';
import type { Rates, TaxYear, TrsRates } from '$lib/domain/rates';

import type { RowOf } from '$lib/domain/records/tables';
import type { W4 } from '$lib/domain/staff/codes';
import type { Employee } from '$lib/domain/staff/employee-fields';
import type { MassUpdateRequest } from '$lib/domain/staff/mass-update';
import type { BankAccount } from '$lib/domain/staff/private';
import type { ListName, ListRow } from '$lib/domain/staff/record';
import type { CollectionName, Edit, Outcome, ReturnedEntry, ServerState } from '$lib/domain/sync';
import type { Entry } from '$lib/domain/transmittals/entry';
import type { SignOff } from '$lib/domain/transmittals/sign-off';
import type { SkippedDeduction } from '../../payroll/calculate/finding';
import type { PayTerms } from '../../payroll/calculate/records';
import type { AccessTables } from './access';
import type { MailTables, PaymentTables } from './after-run';
import type { Id, Made, Now } from './columns';

type Defaults<Columns> = { [Name in keyof Columns]: Generated<Columns[Name]> };

/** One of an employee's rows, less the fields that are balances and so are not stored. */
type StaffRow<Name extends ListName, Balances extends string = never> = Omit<
	ListRow<Name>,
	'moved' | Balances
> & { empNbr: string };
type Counted = { ongoing: boolean; openingPayments: number };

interface Check extends Record<CheckTotal, string> {
	id: string;
	cycleId: string;
	empNbr: string;
	reverses: string | null;
	replaces: string | null;
	madeAt: Now;
	name: string;
	payCampus: string;
	payTerms: PayTerms;
}

type Payment = {
	checkNbr: number;
	checkId: string;
	method: 'check' | 'deposit';
	spoils: number | null;
	madeAt: Now;
};

interface DistrictTables {
	installation: { epoch: string; demo: boolean; sealedKey: string | null };
	auditLog: {
		id: Id;
		at: Now;
		actorId: string | null;
		actorName: string;
		action: string;
		summary: string;
		empNbr: string | null;
		detail: object | null;
	};
	district: Pick<RowOf<'district'>, 'name'> &
		Defaults<
			Omit<RowOf<'district'>, 'name' | 'bankAccount'> & {
				one: boolean;
				bankAccountSealed: string | null;
			}
		>;
	campuses: RowOf<'campuses'>;
	departments: RowOf<'departments'>;
	funds: Pick<RowOf<'funds'>, 'code' | 'name'> & Defaults<Omit<RowOf<'funds'>, 'code' | 'name'>>;
	accounts: Omit<RowOf<'accounts'>, 'retired'> &
		Defaults<{ fund: string; retired: boolean; derived: boolean }>;
	jobCodes: RowOf<'jobCodes'>;
	workersCompCodes: RowOf<'workersCompCodes'>;
	extraDutyCodes: RowOf<'extraDutyCodes'>;
	deductionCodes: RowOf<'deductionCodes'>;
	leaveTypes: RowOf<'leaveTypes'>;
	absenceReasons: RowOf<'absenceReasons'>;
	substituteRates: RowOf<'substituteRates'>;
	journalObjects: { posting: string; object: string };
	taxYears: { year: number; figures: TaxYear };
	trsRates: { fromDate: Day; figures: TrsRates };
}

interface StaffTables {
	employees: Employee & { id: string; revision: Generated<number> };
	ssns: { empNbr: string; sealed: string; digest: string };
	documents: {
		id: Id;
		empNbr: string;
		name: string;
		size: number;
		sealed: string;
		addedBy: string;
		addedAt: Now;
	};
	w4s: { empNbr: string } & W4;
	bankAccounts: Omit<BankAccount, 'bankAccount'> & {
		empNbr: string;
		position: number;
		accountSealed: string;
		accountDigest: string;
	};
	jobs: StaffRow<'jobs', 'contractBalance' | 'remainingPayments'> & {
		openingBalance: string | null;
		openingPayments: number | null;
	};
	payRates: StaffRow<'payRates'>;
	distributions: StaffRow<'distributions'> & { position: number };
	deductions: StaffRow<'deductions', 'remainingPayments'> & Counted;
	stipends: StaffRow<'stipends', 'remainingPayments'> & Counted;
	auxiliaryRoles: StaffRow<'auxiliaryRoles'>;
	retireeChanges: StaffRow<'retireeChanges'>;
	leaveAccounts: StaffRow<'leave', 'balance'>;
	balanceAdjustments: Made & { id: Id; balanceId: string; units: string };
	massUpdates: Made & {
		id: Id;
		summary: string;
		request: MassUpdateRequest;
		changes: { empNbr: string; before: ListRow<'deductions'>[]; after: ListRow<'deductions'>[] }[];
		employees: number;
		undoneBy: string | null;
		undoneAt: string | null;
	};
	repricings: {
		id: Id;
		jobId: string;
		totalChange: string;
		paymentsChange: number;
		payment: string;
		salary: string;
		stretches: Stretch[];
		terminationDate: Day | null;
		reason: string;
		madeBy: string;
		madeAt: Now;
	};
	openingBalances: { empNbr: string; year: number; quarter: number | null } & Defaults<
		Record<YearTotal | 'overtimePremium', string>
	>;
}

interface TransmittalTables {
	payDates: {
		id: Id;
		frequency: Frequency;
		payDate: Day;
		runType: RunType;
		beginDate: Day;
		endDate: Day;
		cutOff: Day | null;
		printAlternateAddress: boolean;
		trsMonth: Month;
		twcQuarter: number;
	};
	payDateCorrections: Made & {
		id: Id;
		payDateId: string;
		oldTrsMonth: Month;
		oldTwcQuarter: number;
		trsMonth: Month;
		twcQuarter: number;
		reason: string;
	};
	importedFiles: { id: Id; name: string; digest: string; importedBy: string; importedAt: Now };
	transmittals: Entry & {
		id: string;
		revision: Generated<number>;
		officeOnly: boolean;
		state: Generated<ServerState>;
		notPaidReason: string | null;
		deleted: Generated<boolean>;
		makesUpFor: string | null;
		absenceId: string | null;
		importedFileId: string | null;
		enteredBy: string;
		enteredById: string | null;
		enteredAt: Now;
		changedBy: string | null;
		changedById: string | null;
		changedAt: string | null;
	};
	signOffs: Omit<SignOff, 'signedAt'> & { signedById: string; signedAt: Now };
	pushedChanges: {
		id: string;
		deviceId: string;
		userId: string;
		outcome: Outcome;
		receivedAt: Now;
	};
	returnedEntries: {
		id: string;
		subject: Edit['type'];
		recordId: string;
		action: ReturnedEntry['action'];
		typed: string;
		base: string;
		baseRevision: number;
		frozenPayDateId: string | null;
		position: Id;
		serverVersion: Entry | null;
		reason: string;
		audience: string[];
		userId: string;
		deviceId: string;
		returnedAt: Now;
		resolution: 'accepted' | 'replaced' | 'discarded' | null;
		resolvedBy: string | null;
		resolvedAt: string | null;
	};
	syncFeed: {
		collection: CollectionName | 'access';
		id: string;
		xid: string;
		audience: string[];
		ever: string[];
	};
}

interface HistoryTables {
	cycles: {
		id: Id;
		payDateId: string;
		adjustmentNbr: Generated<number>;
		step: Generated<Step>;
		options: RunOptions | null;
		rates: Rates | null;
		schoolYear: number | null;
		fingerprint: string | null;
		readDigests: Record<string, string> | null;
		readVersion: string | null;
		calculatedBy: string | null;
		calculatedById: string | null;
		calculatedAt: string | null;
		postedBy: string | null;
		postedAt: string | null;
		posted: Generated<boolean>;
	};
	payrollInputs: { version: string };
	checks: Check;
	checkLines: {
		checkId: string;
		lineNbr: number;
		kind: LineKind;
		label: string;
		amount: string;
		wages: string | null;
		code: string | null;
		deductionType: DeductionType | null;
		cafe125: boolean;
		jobCode: string | null;
		hours: string | null;
		rate: string | null;
		transmittalId: string | null;
		balanceId: string | null;
		payments: number;
		units: string | null;
		workings: Working[];
	};
	checkCharges: { checkId: string; lineNbr: number; accountCode: AccountCode; amount: string };
	findings: {
		id: Id;
		cycleId: string;
		position: number;
		empNbr: string | null;
		name: string | null;
		kind: FindingKind;
		message: string;
		transmittalId: string | null;
		skipped: SkippedDeduction | null;
	};
	payments: Payment;
	journals: {
		id: Id;
		journalNbr: number;
		cycleId: string;
		period: Month;
		createdBy: string;
		createdAt: Now;
	};
	journalLines: { journalId: string; accountCode: AccountCode; amount: string };
	ledgerPostings: { journalId: string; interfacedBy: string; interfacedAt: Now };
}

type PostedCheck = Check & {
	payDateId: string;
	/** When the run of its pay date was posted, also for a void or an issue. */
	runPostedAt: string;
	payDate: Day;
	runType: RunType;
	trsMonth: Month;
};

interface Views {
	currentPayments: Payment;
	postedChecks: PostedCheck;
	/** Posted checks that are neither voids nor voided. */
	standingChecks: PostedCheck;
	jobBalances: StaffTables['jobs'];
	contractBalances: {
		jobId: string;
		total: string;
		balance: string;
		remainingPayments: number;
		salary: string;
		repricedPayment: string | null;
		repricedForTermination: Day | null;
		moved: boolean;
	};
	deductionBalances: StaffRow<'deductions'> & { moved: boolean };
	stipendBalances: StaffRow<'stipends'> & { moved: boolean };
	yearTotals: { empNbr: string; year: number } & Record<YearTotal, string>;
	leaveBalances: StaffRow<'leave'> & { moved: boolean };
	yearFigures: { empNbr: string; year: number; runPostedAt: string } & Record<YearTotal, string>;
}

export type Database = AccessTables &
	DistrictTables &
	StaffTables &
	TransmittalTables &
	HistoryTables &
	PaymentTables &
	MailTables &
	Views;
export type Row<Table extends keyof Database> = Selectable<Database[Table]>;
