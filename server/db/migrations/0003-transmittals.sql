-- Pay dates, their cycles, and what the campuses send.

create table pay_dates (
	id uuid primary key default gen_random_uuid(),
	frequency text not null check (frequency in ('biweekly', 'semimonthly', 'monthly')),
	pay_date date not null,
	run_type text not null check (run_type in ('regular', 'supplemental')),
	begin_date date not null,
	end_date date not null check (end_date >= begin_date),
	cut_off date,
	print_alternate_address boolean not null,
	trs_month text not null check (trs_month ~ '^\d{4}-\d\d$'),
	twc_quarter integer not null check (twc_quarter between 1 and 4),
	unique (frequency, pay_date)
);

create table cycles (
	id uuid primary key default gen_random_uuid(),
	pay_date_id uuid not null references pay_dates,
	adjustment_nbr integer not null default 0 check (adjustment_nbr >= 0),
	step text not null default 'open'
		check (step in ('open', 'calculated', 'posted', 'journalPending', 'interfaced')),
	options jsonb,
	rates jsonb,
	school_year integer,
	-- Digests of what the calculation read, for posting to compare.
	fingerprint text,
	read_digests json,
	read_version bigint,
	calculated_by text,
	calculated_by_id uuid references users,
	calculated_at timestamptz,
	posted_by text,
	posted_at timestamptz,
	posted boolean not null generated always as (step not in ('open', 'calculated')) stored,
	unique (pay_date_id, adjustment_nbr)
);

create function open_run() returns trigger language plpgsql as $$
begin
	insert into cycles (pay_date_id) values (new.id);
	return null;
end $$;
create trigger open_run after insert on pay_dates for each row execute function open_run();

create function guard_cycle() returns trigger language plpgsql as $$
begin
	if tg_op = 'DELETE' then
		if old.posted then raise exception 'a posted cycle is append-only'; end if;
		return old;
	end if;
	if (old.step, new.step) not in (
		('open', 'open'), ('open', 'calculated'), ('calculated', 'calculated'), ('calculated', 'open'),
		('calculated', 'posted'), ('posted', 'journalPending'), ('journalPending', 'interfaced')
	) then
		raise exception 'a cycle cannot go from % to %', old.step, new.step;
	end if;
	if old.posted and to_jsonb(old) - 'step' - 'posted' <> to_jsonb(new) - 'step' - 'posted' then
		raise exception 'a posted cycle is append-only';
	end if;
	return new;
end $$;
create trigger guard before update or delete on cycles for each row execute function guard_cycle();

create table pay_date_corrections (
	id bigint generated always as identity primary key,
	pay_date_id uuid not null references pay_dates,
	old_trs_month text not null,
	old_twc_quarter integer not null,
	trs_month text not null,
	twc_quarter integer not null,
	reason text not null,
	made_by text not null,
	made_at timestamptz not null default now()
);
create trigger append_only before update or delete or truncate on pay_date_corrections
	execute function refuse_change();

create function guard_pay_date() returns trigger language plpgsql as $$
begin
	if (old.frequency, old.pay_date, old.run_type, old.begin_date, old.end_date)
		<> (new.frequency, new.pay_date, new.run_type, new.begin_date, new.end_date)
		and exists (select from cycles where pay_date_id = old.id and posted)
	then
		raise exception 'a posted pay date is append-only';
	end if;
	if (old.trs_month, old.twc_quarter) <> (new.trs_month, new.twc_quarter)
		and exists (select from cycles where pay_date_id = old.id and posted)
		and not exists (
			select from pay_date_corrections
			where (pay_date_id, trs_month, twc_quarter, made_at) = (old.id, new.trs_month, new.twc_quarter, now())
		)
	then
		raise exception 'a posted pay date is append-only, but for a recorded correction';
	end if;
	return new;
end $$;
create trigger guard before update on pay_dates for each row execute function guard_pay_date();

create table imported_files (
	id uuid primary key default gen_random_uuid(),
	name text not null,
	digest text not null,
	imported_by text not null,
	imported_at timestamptz not null default now()
);

create table transmittals (
	id uuid primary key,
	revision integer not null default 1,
	kind text not null,
	office_only boolean not null,
	pay_date_id uuid not null references pay_dates,
	emp_nbr text not null references employees,
	campus text not null references campuses,
	job_code text references job_codes,
	code text,
	hours numeric,
	days numeric,
	rate numeric,
	amount amount,
	wages amount,
	employer_amount amount,
	service_days numeric,
	account_code text references accounts,
	workers_comp_code text,
	absence_reason text references absence_reasons,
	sub_emp_nbr text references employees,
	sub_pay_date_id uuid references pay_dates,
	sub_amount amount,
	-- On a substitute's extra duty, the absence that it was derived from.
	absence_id uuid references transmittals deferrable,
	date_worked date,
	reason text check (length(reason) <= 30),
	cafe125 boolean not null default false,
	suppl_tax boolean not null default false,
	standard_gross boolean not null default false,
	expense373 boolean,
	state text not null default 'received' check (state in ('received', 'paid', 'notPaid', 'voided')),
	not_paid_reason text check ((state = 'notPaid') = (not_paid_reason is not null)),
	deleted boolean not null default false,
	-- The master deduction whose skipped payment this Addl Ded collects.
	makes_up_for uuid,
	imported_file_id uuid references imported_files,
	entered_by text not null,
	entered_by_id uuid references users,
	entered_at timestamptz not null default now(),
	changed_by text,
	changed_by_id uuid references users,
	changed_at timestamptz
);
create index on transmittals (pay_date_id, emp_nbr);
create index on transmittals (absence_id) where absence_id is not null;
create index on transmittals (imported_file_id) where imported_file_id is not null;

-- The share lock waits for a run that is under way, and makes a run wait for this write.
create function require_open(pay_date uuid) returns void language plpgsql as $$
begin
	if (select step from cycles where pay_date_id = pay_date and adjustment_nbr = 0 for share) <> 'open' then
		raise exception 'the transmittals of this pay date are frozen';
	end if;
end $$;

create function guard_transmittal() returns trigger language plpgsql as $$
declare but_for_state transmittals := new;
begin
	if tg_op = 'UPDATE' then
		but_for_state.state := old.state;
		but_for_state.not_paid_reason := old.not_paid_reason;
		if (old.state, new.state) in (('received', 'paid'), ('received', 'notPaid'), ('paid', 'voided'))
			and but_for_state *= old then
			return new;
		end if;
		if old.state in ('paid', 'voided') then raise exception 'a paid transmittal is frozen'; end if;
		if old.state = 'received' and not old.deleted then perform require_open(old.pay_date_id); end if;
	end if;
	-- Check Issue stores its copies already settled.
	if tg_op = 'INSERT' and new.state <> 'received' and exists (
		select from cycles where pay_date_id = new.pay_date_id and adjustment_nbr > 0 and step = 'posted'
	) then
		return new;
	end if;
	if not new.deleted then perform require_open(new.pay_date_id); end if;
	return new;
end $$;
create trigger guard before insert or update on transmittals
	for each row execute function guard_transmittal();
create trigger keep before delete or truncate on transmittals execute function refuse_change();

create table sign_offs (
	id uuid primary key,
	pay_date_id uuid not null references pay_dates,
	campus text not null references campuses,
	-- By transmittal id, its content as the signer saw it.
	entries json not null,
	signed_by text not null,
	signed_by_id uuid not null references users,
	signed_at timestamptz not null default clock_timestamp()
);
create index on sign_offs (pay_date_id);
create trigger append_only before update or delete or truncate on sign_offs
	execute function refuse_change();

create table devices (
	id uuid primary key,
	-- Of the secret by which it proves itself once its sessions are gone.
	key_digest text,
	description text not null,
	revoked_by text,
	revoked_at timestamptz,
	erased_at timestamptz
);

create table device_users (
	device_id uuid not null references devices,
	user_id uuid not null references users,
	last_seen_at timestamptz not null default now(),
	unsent integer not null default 0,
	primary key (device_id, user_id)
);

-- Every change that a device has sent, with its answer. A repeat gets the same answer.
create table pushed_changes (
	id uuid primary key,
	device_id uuid not null,
	user_id uuid not null references users,
	outcome jsonb not null,
	received_at timestamptz not null default now()
);
create trigger append_only before update or delete or truncate on pushed_changes
	execute function refuse_change();

create table returned_entries (
	id uuid primary key,
	position bigint generated always as identity,
	subject text not null,
	record_id uuid not null,
	action text not null check (action in ('add', 'edit', 'delete')),
	-- JSON as text: what was typed is kept even where PostgreSQL could not parse it.
	typed text not null,
	base text not null,
	base_revision integer not null,
	-- Set when nothing was wrong but that this pay date's payroll was calculated.
	frozen_pay_date_id uuid,
	server_version jsonb,
	reason text not null,
	-- Who may see it, as in sync_feed.
	audience text[] not null,
	user_id uuid not null references users,
	device_id uuid not null,
	returned_at timestamptz not null default now(),
	resolution text check (resolution in ('accepted', 'replaced', 'discarded')),
	resolved_by text,
	resolved_at timestamptz
);
create index on returned_entries (record_id) where resolution is null;
create trigger keep before delete or truncate on returned_entries execute function refuse_change();
