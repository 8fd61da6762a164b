/** Stands in for HiGHS, which is several times as large as the whole page. `solve` does without its bounds. */
export default (): Promise<never> => Promise.reject(new Error('the page has no linear programs'));
