// A short message that goes away by itself.

import { useEffect, useState } from "preact/hooks";

let show: (message: { text: string }) => void = () => {};

export function toast(text: string): void {
  show({ text });
}

function raise(element: HTMLElement | null): void {
  queueMicrotask(() => element?.isConnected && element.showPopover?.());
}

export function Toasts() {
  const [message, setMessage] = useState<{ text: string }>();
  useEffect(() => {
    show = setMessage;
    if (!message) return;
    const timer = setTimeout(() => setMessage(undefined), 2000 + 50 * message.text.length);
    return () => clearTimeout(timer);
  }, [message]);
  return (
    <div class="toasts" role="status">
      {/* A popover lies above an open dialog. */}
      {message && (
        <p key={message} popover="manual" ref={raise}>
          {message.text}
        </p>
      )}
    </div>
  );
}
