export function download(name: string, contents: Blob | string): void {
  const link = document.createElement("a");
  const blob =
    typeof contents === "string"
      ? new Blob([contents], { type: "application/octet-stream" })
      : contents;
  link.href = URL.createObjectURL(blob);
  link.download = name.replace(/[\\/:*?"<>|]/g, "_");
  link.click();
  // The browser reads the address after this task has ended.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
