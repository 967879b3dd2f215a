// The guards of the tour, which prints each paragraph of this file above what it did.
import { guard, v } from 'validoot';

const stable = v.regex(/^\d+\.\d+\.\d+$/).not(v.startsWith('0.'));
export const pin = guard(v.args(v.notBlank(), stable), function pin(name, version) {
  return `${name}@${version}`;
});

const options = { os: v.listOf(String).includes('linux'), hasInstallScript: false };
export const install = guard(v.args(String).kwargs(options), function install(name, options) {
  return options?.os ? `${name}, on ${options.os.join(' and ')}` : `${name}, anywhere`;
});

const settings = v.kwargs({ retries: v.int().betweenInclusive(0, 5), token: v.text().minLen(20).secret() });
export const download = guard(settings.last(Function).strict(), function download(options, done) {
  return `a download with ${JSON.stringify(options)}, then ${done?.name}()`;
});
