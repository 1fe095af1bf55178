export function download(fileName: string, content: BlobPart, type: string): void {
	const href = URL.createObjectURL(new Blob([content], { type }));
	Object.assign(document.createElement('a'), { href, download: fileName }).click();
	setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The byte-order mark tells Excel that the file is UTF-8, so that accents survive. */
export const downloadCsv = (fileName: string, csv: string): void =>
	download(fileName, `\ufeff${csv}`, 'text/csv');

/** As plain bytes, whatever it claims to be, so that a browser never runs it as a page. */
export function downloadBase64(fileName: string, base64: string): void {
	download(
		fileName,
		Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)),
		'application/octet-stream'
	);
}

export function toBase64(file: File): Promise<string> {
	return new Promise((resolve, reject) => {
		const reader = new FileReader();
		reader.onload = () => resolve(String(reader.result).replace(/^data:.*?(base64,|$)/, ''));
		reader.onerror = () => reject(new Error(`${file.name} could not be read. Choose it again.`));
		reader.readAsDataURL(file);
	});
}
