-- The installation, its users, the audit log and the code tables.

create domain amount as numeric(14, 2);

create table installation (
	one boolean primary key default true check (one),
	-- Changes when the data is replaced, so that devices know to start afresh.
	epoch uuid not null default gen_random_uuid(),
	demo boolean not null default false,
	-- The key that seals the data, itself sealed with the key kept outside the database.
	sealed_key text
);
insert into installation default values;

-- Only a demo can be emptied.
create function refuse_change() returns trigger language plpgsql as $$
begin
	if tg_op = 'TRUNCATE' and (select demo from installation) then return null; end if;
	raise exception '% is append-only', tg_table_name;
end $$;

create table users (
	id uuid primary key default gen_random_uuid(),
	name text not null,
	email text not null unique,
	email_verified boolean not null default false,
	image text,
	roles text[] not null,
	campuses text[] not null default '{}',
	emp_nbr text,
	active boolean not null default true,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now()
);

-- The next three tables have the shape that better-auth asks for.
create table sessions (
	id uuid primary key default gen_random_uuid(),
	user_id uuid not null references users,
	token text not null unique,
	expires_at timestamptz not null,
	ip_address text,
	user_agent text,
	-- Ours: the device that first used it, and whether its second step has been passed.
	device_id uuid,
	code_given boolean not null default false,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now()
);
create index on sessions (user_id);

create table credentials (
	id uuid primary key default gen_random_uuid(),
	user_id uuid not null references users,
	provider_id text not null,
	account_id text not null,
	password text,
	access_token text,
	refresh_token text,
	id_token text,
	access_token_expires_at timestamptz,
	refresh_token_expires_at timestamptz,
	scope text,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now(),
	unique (user_id, provider_id)
);

create table verifications (
	id uuid primary key default gen_random_uuid(),
	identifier text not null,
	value text not null,
	expires_at timestamptz not null,
	created_at timestamptz not null default now(),
	updated_at timestamptz not null default now()
);

create table authenticators (
	user_id uuid primary key references users,
	secret_sealed text not null,
	confirmed boolean not null default false,
	-- The 30-second step of the last code taken, so that none works twice.
	last_step integer not null default 0,
	recovery_digests text[] not null default '{}'
);

create table sign_in_settings (
	one boolean primary key default true check (one),
	two_step_required boolean not null,
	idle_minutes integer not null,
	provider text check (provider in ('google', 'microsoft', 'other')),
	issuer text,
	client_id text,
	client_secret_sealed text
);

-- Counts are worth no disk write: a crash only starts them again.
create unlogged table rate_limits (
	key text primary key,
	used integer not null,
	resets_at timestamptz not null
);

create table audit_log (
	id bigint generated always as identity primary key,
	at timestamptz not null default now(),
	actor_id uuid,
	actor_name text not null,
	action text not null,
	summary text not null,
	emp_nbr text,
	detail json
);
create index on audit_log (emp_nbr) where emp_nbr is not null;
create index on audit_log using brin (at);
create trigger append_only before update or delete or truncate on audit_log
	execute function refuse_change();

create table district (
	one boolean primary key default true check (one),
	name text not null,
	district_nbr text,
	ein text,
	address text,
	city text,
	state text,
	zip text,
	clearing_fund text not null default '863',
	bank_name text,
	routing_nbr text,
	bank_account_sealed text,
	ach_origin text,
	ach_company_id text,
	ach_balanced boolean not null default false,
	positive_pay_columns text,
	bso_user_id text,
	contact_name text,
	contact_phone text,
	contact_email text,
	second_person boolean not null default false,
	first_check_nbr integer not null default 1001,
	school_year_month integer not null default 9,
	tea_contribution amount not null default 0,
	unemployment_percent numeric not null default 0,
	unsigned_entries text not null default 'warn' check (unsigned_entries in ('warn', 'block')),
	hours_per_day numeric not null default 8.00 check (hours_per_day > 0),
	substitute_code text not null default 'SB',
	net_change_percent numeric not null default 20
);

create table campuses (code text primary key, name text not null, retired boolean not null default false);

create table departments (code text primary key, description text not null, retired boolean not null);

create table funds (
	code text primary key,
	name text not null,
	federal boolean not null default false,
	grant_code text,
	retired boolean not null default false
);

create table accounts (
	code text primary key check (code ~ '^\d{3}-\d{2}-\d{4}\.\d{2}-\d{3}-\d{6}$'),
	fund text not null generated always as (left(code, 3)) stored references funds,
	description text not null,
	-- Who may charge it. Null is the campus in its code.
	campuses text[],
	retired boolean not null default false,
	-- Made by a journal, and not offered for transmittals.
	derived boolean not null default false
);

create table job_codes (code text primary key, description text not null, retired boolean not null);

create table workers_comp_codes (
	code text primary key,
	description text not null,
	percent numeric not null,
	retired boolean not null
);

create table extra_duty_codes (
	code text primary key,
	description text not null,
	account_type text not null check (account_type in ('G', 'S')),
	expense373 boolean not null,
	retired boolean not null
);

create table deduction_codes (
	code text primary key,
	type text not null,
	description text not null,
	percent numeric,
	child_support boolean not null,
	plan457 boolean not null,
	-- Replaces the liability object of its type.
	liability_object text,
	vendor text,
	pay_by text not null check (pay_by in ('check', 'wire')),
	retired boolean not null
);

create table leave_types (
	code text primary key,
	description text not null,
	unit text not null check (unit in ('days', 'hours')),
	increment numeric not null,
	max_balance numeric,
	retired boolean not null
);

create table absence_reasons (code text primary key, description text not null, retired boolean not null);

create table substitute_rates (
	code text primary key,
	description text not null,
	daily_rate amount not null,
	retired boolean not null
);

-- A district's changes to the journal's default objects.
create table journal_objects (posting text primary key, object text not null);

-- Figures that the district entered. They replace the ones that came with the release.
create table tax_years (year integer primary key, figures jsonb not null);
create table trs_rates (from_date date primary key, figures jsonb not null);
