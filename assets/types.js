// What the server sends, and what it is sent. This module holds types alone.

/** @typedef {string | number | boolean | null} Value */
/** @typedef {Record<string, Value>} Values */

/**
 * A slider's range, in the link's units. On screen a value is multiplied by `scale`.
 * @typedef {{scale: number, suffix: string, low: number, high: number, whole: boolean}} Scale
 */

/**
 * From layouts/model_page.py.
 * @typedef {object} Model
 * @property {Record<string, {beside: boolean, number?: Scale}>} parameters In declared order.
 * @property {string} firstView
 * @property {string[]} presets Each one's query.
 * @property {Record<string, Values>} switchesOn What else moving a slider sets.
 * @property {boolean} live Whether to redraw during a drag.
 * @property {string} method Markdown.
 */

/**
 * From layouts/document.py.
 * @typedef {object} PageData
 * @property {string} name
 * @property {string} root The home page's path.
 * @property {string[]} blocks To ask for, on a page with no main result.
 * @property {Reply} [reply] For the main result, as far as the server got.
 * @property {string} [source]
 * @property {Model} [model]
 */

/**
 * From callbacks/replies.py, like Reply and Link.
 * @typedef {{page: string, block: string, query: string, pressed: boolean, opened: boolean}} Request
 */

/**
 * @typedef {object} Reply
 * @property {number} ticket
 * @property {string} state
 * @property {Record<string, string>} slots
 * @property {Record<string, Figure>} figures
 * @property {Link} [link]
 * @property {number} [retry] Seconds.
 * @property {number} [share]
 * @property {string} [doing]
 */

/**
 * The address as the server read it.
 * @typedef {object} Link
 * @property {string} query
 * @property {string} heading
 * @property {string[]} described
 * @property {Values} values
 * @property {Record<string, string>} unlisted
 * @property {string} view
 * @property {string[]} parts
 * @property {string[]} blocks
 */

/** @typedef {Record<string, any>} Plotted A trace or a layout, as Plotly defines them. */
/** @typedef {{data: Plotted[], layout: Plotted, title?: string}} Figure */

export {};
