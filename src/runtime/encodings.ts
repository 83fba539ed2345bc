/** Where a runtime takes part in the compression of a response. */

/** In a response's init, keeps a Worker from compressing a body that has a `Content-Encoding`. */
export const ALREADY_ENCODED: object = { encodeBody: "manual" };
