-- What follows posting: deposits, files for the bank, remittances, seals and backups.

-- How a check's net pay was split, over the accounts as they stood when it was posted.
create table deposits (
	check_id uuid not null references checks,
	position integer not null,
	routing_nbr text not null,
	account_sealed text not null,
	account_digest text not null,
	account_type text not null,
	amount amount not null check (amount > 0),
	primary key (check_id, position)
);

create table payment_files (
	id uuid primary key,
	kind text not null check (kind in ('ach', 'reversal', 'prenote', 'checks', 'positivePay')),
	pay_date_id uuid references pay_dates,
	name text not null,
	sealed text not null,
	entries integer not null,
	total amount not null,
	-- Why money that was sent before is sent again.
	reason text,
	made_on date not null,
	made_by text not null,
	made_at timestamptz not null default clock_timestamp()
);

create table filed_payments (
	file_id uuid not null references payment_files,
	check_nbr integer not null references payments,
	kind text not null,
	again boolean not null,
	primary key (file_id, check_nbr)
);
create unique index filed_once on filed_payments (check_nbr, kind) where not again;

create table prenotes (
	account_digest text primary key,
	file_id uuid not null references payment_files
);

create table remittances (
	id uuid primary key,
	pay_date_id uuid not null references pay_dates,
	-- A deduction code, or the name of a public payee such as irs.
	owed_for text not null,
	payee text not null,
	method text not null check (method in ('check', 'wire')),
	amount amount not null check (amount <> 0),
	reference text not null,
	paid_on date not null,
	made_by text not null,
	made_at timestamptz not null default now()
);

-- Earlier periods are closed. With no row, the district does not keep periods.
create table accounting_period (
	one boolean primary key default true check (one),
	current text not null check (current ~ '^\d{4}-\d\d$')
);

-- A keyed hash chain over history. See server/verify/seals.ts.
create table seals (
	position integer primary key,
	subject text not null,
	key text not null,
	digest text not null,
	link text not null,
	unique (subject, key)
);

-- Signs the end of the chain, so that it cannot be cut short.
create table seal_head (one boolean primary key default true check (one), signature text not null);

-- Rows that many write at once wait here for their seals.
create table unsealed (id bigint generated always as identity primary key, subject text not null, keys text[] not null);

create function await_seal() returns trigger language plpgsql as $$
begin
	insert into unsealed (subject, keys) select tg_argv[0], array_agg(id::text) from touched having count(*) > 0;
	return null;
end $$;

do $$
declare name text; subject text;
begin
	for name, subject in values
		('audit_log', 'audit'), ('balance_adjustments', 'balanceAdjustment'), ('repricings', 'repricing'), ('sign_offs', 'signOff')
	loop
		execute format('create trigger await_seal after insert on %I referencing new table as touched execute function await_seal(%L)', name, subject);
	end loop;
end $$;

create table backup_password (
	one boolean primary key default true check (one),
	sealed text not null,
	-- So that of several servers only one takes the night's backup.
	nightly_on date
);

do $$
declare
	name text;
begin
	foreach name in array array['deposits', 'payment_files', 'filed_payments', 'prenotes', 'remittances', 'seals'] loop
		execute format('create trigger append_only before update or delete or truncate on %I execute function refuse_change()', name);
	end loop;
end $$;
