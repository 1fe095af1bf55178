import type { PayDate } from '$lib/domain/pay-dates';
import type { Cells } from '$lib/domain/records/fields';
import type { ReportFormat, ReportName } from '$lib/domain/reports';
import { download } from '$lib/ui/files';

/** The parameters that name a cycle; without its adjustment number, its whole pay date. */
export const ofCycle = ({
	payDate,
	frequency,
	adjustmentNbr
}: Pick<PayDate, 'payDate' | 'frequency'> & { adjustmentNbr?: number }): Cells => ({
	payDate,
	frequency,
	adjustment: String(adjustmentNbr ?? '')
});

export async function downloadReport(
	name: ReportName,
	parameters: Cells,
	format: ReportFormat,
	onProgress: (bytes: number) => void
): Promise<void> {
	const cutOff = (cause: unknown): never => {
		throw new Error('The report did not arrive whole. Check the connection, then try again.', {
			cause
		});
	};
	const response = await fetch('/api/reports', {
		method: 'POST',
		headers: { 'content-type': 'application/json' },
		body: JSON.stringify({ name, parameters, format })
	}).catch(cutOff);
	const fileName = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
	if (!fileName || !response.body)
		throw new Error(((await response.json().catch(cutOff)) as { message: string }).message);

	// The byte-order mark tells Excel that a CSV is UTF-8, so that accents survive.
	const parts: BlobPart[] = format === 'csv' ? ['\ufeff'] : [];
	const reader = response.body.getReader();
	for (let bytes = 0; ;) {
		const { value } = await reader.read().catch(cutOff);
		if (!value) break;
		parts.push(value);
		onProgress((bytes += value.length));
	}
	download(fileName, new Blob(parts), 'application/octet-stream');
}
