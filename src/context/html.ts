/** What Hono's templates and JSX return: text, with callbacks that finish it, as by adding CSS. */
interface Template {
  readonly callbacks?:
    readonly ((options: CallbackOptions) => Template | Promise<Template> | undefined)[];
  toString(): Template | Promise<Template>;
}

interface CallbackOptions {
  /** 1 tells a callback that the page is rendered as one string, and not streamed. */
  readonly phase: 1;
  /** The page so far, which a callback may change. */
  readonly buffer: [string];
  readonly context: object;
}

/** Renders `html` to a string. It returns a promise only if the template needs one. */
export function renderHtml(html: Template | Promise<Template>): string | Promise<string> {
  const text = textOf(html);
  if (text instanceof Promise) return text.then(renderHtml);
  return text.callbacks?.length
    ? runCallbacks(text, { phase: 1, buffer: [""], context: {} })
    : `${text}`;
}

function textOf(html: Template | Promise<Template>): Template | Promise<Template> {
  return html instanceof String || html instanceof Promise ? html : html.toString();
}

async function runCallbacks(text: Template, options: CallbackOptions): Promise<string> {
  options.buffer[0] += text;
  const results = await Promise.all(text.callbacks!.map((callback) => callback(options)));
  await Promise.all(results.map(async (result) => {
    const inner = result && await textOf(result);
    if (inner?.callbacks?.length) await runCallbacks(inner, options);
  }));
  return options.buffer[0];
}
