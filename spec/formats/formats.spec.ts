import { isIPv4, isIPv6 } from 'node:net';
import test from 'ava';
import fc from 'fast-check';
import { v } from '#validoot';

// prettier-ignore
const FORMATS = {
  'e-mail': [v.emailAddress(),
    ['ADA@EXAMPLE.COM', 'ada+tag@example.com', "o'brien@example.ie", 'a@example.photography', 'josé@bücher.example', '用户@例子.广告', 'a@xn--bcher-kva.example', `${'a'.repeat(64)}@b.example`],
    ['', 'a', '@b.example', 'a@', 'a@localhost', 'a..b@c.example', '.a@c.example', 'a.@c.example', 'a b@c.example', 'a@b@c.example', 'a@-b.example', 'a@b-.example', 'a@b..example', 'a@b.example.', 'a@1.2.3.4', '"a"@b.example', `${'a'.repeat(65)}@b.example`, `a@${'b'.repeat(64)}.example`]],
  'RFC 5321 mailbox': [v.emailAddress({ rfc5321: true }),
    ['a@localhost', '"a b"@c.example', '"a\\"@"@c.example', 'a@[10.0.0.1]', 'a@[010.0.0.1]', 'a@[IPv6:::1]'],
    ['é@c.example', '"a"b@c.example', 'a@[10.0.0.256]', 'a@[::1]', 'a@[IPv6:1:2:3:4:5:6::8]', 'a@b_c.example']],
  IPv4: [v.ipAddress(), ['0.0.0.0', '192.168.0.255'], ['01.2.3.4', '1.2.3', '1.2.3.4.5', '1.2.3.256', '1.2.3.4/8', '١.2.3.4', ' 1.2.3.4']],
  IPv6: [v.ipAddress({ version: 6 }), ['::', 'FE80::1', '1:2:3:4:5:6:7:8', '1:2:3:4:5:6:7::', '::ffff:1.2.3.4'], [':', ':::', '1::2::3', '1:2:3:4:5:6:7', '12345::', 'fe80::1%eth0', '[::1]', '::1.2.3']],
  URL: [v.url(),
    ['HTTP://EXAMPLE.COM', 'http://localhost', 'https://localhost:8080/a?b#c', 'http://[::1]:80/', 'https://bücher.example/ä', 'ftp://user:pass@a.example', `http://${'a'.repeat(255)}`],
    ['example.com', 'http://', 'http:///path', 'http:example.com', 'http://a b.example', ' http://a.example', 'http://a.example/\t', 'http://a.example:99999', 'javascript:alert(1)', 'javascript://a.example/%0aalert(1)', `http://${'a'.repeat(256)}`]],
  'URL without a protocol': [v.url({ requireProtocol: false }),
    ['example.com/a', 'localhost:3000', 'https://a.example'],
    ['', '/path', 'javascript:alert(1)', 'JavaScript:1/alert(1)', 'mailto:a@b.example', 'user@a.example', 'ws://a.example', 'http:/a.example']],
  'URL of a given protocol': [v.url({ protocols: ['Postgres'] }), ['postgres://db:5432/app'], ['https://db']],
  'URL with a web host': [v.url({ protocols: ['http', 'https', 'ws', 'wss', 'ftp'] }),
    ['http://a_b.example', 'ws://_dmarc.example', 'wss://intranet', 'http://a.example./b', 'https://*.example.com', 'ftp://10.0.0.1:21', 'http://例子.广告', 'https://r3---sn.example', 'http://a.example\\b'],
    ['https://example,com', 'http://a..b', 'ws://.a', 'wss://a..', 'ftp://a;b', 'http://-a.example', 'http://é-.example', 'http://a%2Cb', 'http://a*.example', 'http://*', 'http://a!b', 'http://0x7f.1', 'http://010.0.0.1', 'http://1.2.3']],
  'host without a protocol': [v.url({ requireProtocol: false }), ['a_b', '*.example.com', '10.0.0.1/a'], ['.', '-', '..', '../a', 'a,b', '*', '42']],
  'URL of another protocol': [v.url({ protocols: ['mssql', 'mongodb'] }), ['mssql://CORP\\ada:pw@db/x', 'mongodb://a,b/x', 'mssql://./x', 'mssql://0x7f.1'], ['mssql://db\\x', 'mssql://ada\\@']],
  UUID: [v.uuid(), ['00000000-0000-0000-0000-000000000000'], ['0'.repeat(32), 'g0000000-0000-0000-0000-000000000000']],
  date: [v.isoDate(), ['2000-02-29', '0001-12-31', '2030-04-30'], ['1900-02-29', '2030-04-31', '2030-13-01', '2030-00-01', '2030-1-1', '20300101', '0001-13-13', '0012-31-12', '2030-01-00']],
  'date-time': [v.isoDateTime(),
    ['2030-01-01t00:00:00.123456789z', '2030-01-01T23:59:59+05:30', '2016-12-31T23:59:60Z', '2016-12-31T15:59:60-08:00', '2017-01-01T00:59:60+01:00'],
    ['2030-01-01', '2030-01-01 00:00:00Z', '2030-01-01T24:00:00Z', '2030-02-30T00:00:00Z', '2030-01-01T12:00:60Z', '2030-01-01T00:00:00+24:00', '2030-01-01T00:00Z']],
};

for (const [name, [rule, passing, failing]] of Object.entries(FORMATS)) {
  test(`${name} takes what people write, and nothing near it`, (t) => {
    t.deepEqual(
      passing.filter((text) => !rule.test(text)),
      [],
    );
    t.deepEqual(failing.filter(rule.test), []);
  });

  test(`${name} refuses a trailing newline`, (t) => {
    t.deepEqual(
      passing.filter((text) => rule.test(`${text}\n`)),
      [],
    );
  });

  test(`${name} refuses a 10 MB near miss`, (t) => {
    for (const filler of ['a', '1', '.', 'a.', ':', 'é', '@']) {
      const long = filler.repeat(1e7 / filler.length);
      t.false(rule.test(`${passing[0].slice(0, -1)}${long} `));
    }
  });
}

const FUZZ = { seed: 1, numRuns: 5000 };
const joined = (pieces, separator, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(separator));

/** Asserts that the two agree, and that the texts fell on both sides. */
function agrees(t, texts, rule, oracle) {
  const verdicts = new Set();
  fc.assert(
    fc.property(texts, (text) => verdicts.add(oracle(text)) && rule.test(text) === oracle(text)),
    FUZZ,
  );
  t.is(verdicts.size, 2);
}

test('IPv4 agrees with node:net', (t) => {
  agrees(
    t,
    joined(['0', '9', '10', '199', '249', '255', '256', '00', '01', '', 'a', '1e1'], '.', 5),
    v.ipAddress(),
    isIPv4,
  );
});

test('IPv6 agrees with node:net', (t) => {
  agrees(
    t,
    joined(['', '0', '1', 'ab', 'FFFF', '0a0', '12345', 'g', '1.2.3.4', '1.2.3.04'], ':', 9),
    v.ipAddress({ version: 6 }),
    isIPv6,
  );
});

test('URL agrees with the WHATWG parser on what follows a protocol and a host, empty labels aside', (t) => {
  const rests = joined(
    ['a', '.', ':', '80', '99999', '@b', '/', '?', '#', '[', ']', '%', '%41', 'é', '\\', '<'],
    '',
    6,
  );
  agrees(
    t,
    rests.map((rest) => `https://h${rest}`),
    v.url(),
    (text) => {
      try {
        return !/^\.|\.\./.test(new URL(text).hostname);
      } catch {
        return false;
      }
    },
  );
});

test('isoDate agrees with Date and with the lengths of the months', (t) => {
  const two = (most) => fc.nat(most).map((n) => String(n).padStart(2, '0'));
  const texts = fc
    .tuple(fc.constantFrom('1900', '2000', '2023', '2024'), two(13), two(32))
    .map((parts) => parts.join('-'));
  agrees(t, texts, v.isoDate(), (text) => new Date(text).toJSON()?.startsWith(text) === true);
  agrees(t, texts, v.isoDate(), (text) => {
    const [year, month, day] = text.split('-').map(Number);
    const february = [2000, 2024].includes(year) ? 29 : 28;
    return day >= 1 && day <= [0, 31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0][month];
  });
});

test('isoDate gives one verdict in every time zone', (t) => {
  t.teardown(() => delete process.env.TZ);
  for (const zone of ['UTC', 'America/Los_Angeles', 'Asia/Tokyo']) {
    process.env.TZ = zone;
    t.deepEqual(['0001-13-13', '0001-13-12', '0000-02-29'].map(v.isoDate().test), [false, false, true]);
  }
});
