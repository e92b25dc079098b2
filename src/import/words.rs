//! The words of a heading, so that it matches by meaning and never by a part of a word.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::cells::folded;

/// On each line, the words that rules use, and then their abbreviations and translations.
const SPELLINGS: &str = "\
accretion: accreting accreted irr 隱含
accrual: dated
amount: amt montant betrag importe 總額 金額
ask: asked offer offered asking brief briefkurs 賣價
average: avg
bid: geld geldkurs 買價
billions: billion bn
black: lognormal ln
bond: security instrument obligation anleihe wertpapier 債券
bp: bps
bp volatility: bpvol
call: callable called calling redeemable prepay prepayable prepayment clbl kundigung kundbar kundigungstermin 贖回
call type: 贖回型態
caplet: 上限買權
change: chg diff
coupon: cpn kupon cupon cedola zinssatz 票面利率 票息
currency: ccy cur curr crncy wahrung devise divisa 幣別
date: dt datum fecha 日期 日
day count: daycount dcc dcb
days: day 天
description: desc descr bezeichnung libelle descripcion
discount factor: df 折現因子
expiry: expiration expires exp
face: nominal principal nennwert 面額
first: 1st earliest initial erste erster 首次
forward: fwd
frequency: freq periodicity frequence 頻率
id: identifier code valor wkn sedol figi 代號 代碼
interest: int zins
issue: issued issuing issuance emission 發行
issuer: obligor emittent emetteur emisor 發行人
market: mkt
market value: mv mktval kurswert 市值
maturity: mat mty matures maturing maturities due falligkeit endfalligkeit echeance vencimiento scadenza 到期
mid: middle
millions: million mm mn mio
months: month 月
name: nm nom 簡稱 名稱
next: nxt
non call: lockout
normal: bachelier
normal volatility: nvol
number: no num
payment: pay pmt pymt paid pays
percent: pct
price: px prc kurs preis cours prix precio prezzo 價格
protected: protection
quantity: qty shares units position holding held stuck quantite 數量
rate: taux tasa 利率
real: tips inflation indexed linked linker
redemption: redeem ruckzahlung remboursement
settlement: settle settled
spot: zero 即期
strike: 履約
symbol: ticker
tenor: 年期
term: laufzeit 期限
thousands: thousand k
value: val
volatility: vol volatilities ivol sigma 波動
years: year yr y 年
yield: yld rendite rendement 殖利率
yield call: ytc
yield maturity: ytm
yield worst: ytw";

/// Known only so that a heading with no spaces can be split.
const OTHER_WORDS: &str = "asset basis clean close count current cusip denomination dirty early every \
    factor final isin last non notional observation option par per period put short style swap time type unit volume";

static MEANINGS: LazyLock<BTreeMap<&str, &str>> = LazyLock::new(|| {
    let mut meanings = BTreeMap::new();
    for (meaning, spellings) in SPELLINGS.lines().filter_map(|line| line.split_once(": ")) {
        for spelling in spellings.split(' ').chain([meaning]) {
            meanings.insert(spelling, meaning);
        }
    }
    for word in OTHER_WORDS.split_whitespace() {
        meanings.insert(word, word);
    }
    meanings
});

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Words(Vec<String>);

impl Words {
    /// A heading's or title's words, each in the spelling that rules use.
    pub(super) fn of(heading: &str) -> Self {
        let mut spaced = String::new();
        for (last, next) in " ".chars().chain(heading.chars()).zip(heading.chars()) {
            if last.is_lowercase() && next.is_uppercase() {
                spaced.push(' ');
            }
            spaced.push(next);
        }
        let phrases =
            [("%", " percent "), ("basis point", "bp"), ("real time", ""), ("real-time", "")];
        let text =
            phrases.iter().fold(folded(&spaced), |text, (phrase, word)| text.replace(phrase, word));
        let mut words = Vec::new();
        for word in Self::as_written(&text).0 {
            if word == "000" || word == "000s" {
                words.push("thousands".into());
            } else if let Some(meanings) = split(&word, 0) {
                words.extend(meanings.iter().flat_map(|each| each.split(' ')).map(String::from));
            } else if word.contains(is_chinese) {
                words.extend(chinese(&word).flat_map(|each| each.split(' ')).map(String::from));
            } else if !word.bytes().all(|byte| byte.is_ascii_digit()) {
                words.push(word);
            }
        }
        Self(words)
    }

    /// A cell's words, in lower case.
    pub(super) fn as_written(cell: &str) -> Self {
        let text: String = folded(cell).chars().map(unaccented).collect();
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        Self(words.map(String::from).collect())
    }

    /// Whether it has any of the words in `list`.
    pub(super) fn has(&self, list: &str) -> bool {
        self.iter().any(|word| is_in(list, word))
    }

    /// How many of its words are in none of these lists.
    pub(super) fn count_outside(&self, lists: &[&str]) -> usize {
        self.iter().filter(|word| !lists.iter().any(|list| is_in(list, word))).count()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// Whether a word of `first` comes right before one of `second`.
    pub(super) fn has_pair(&self, first: &str, second: &str) -> bool {
        self.0.windows(2).any(|pair| is_in(first, &pair[0]) && is_in(second, &pair[1]))
    }

    pub(super) fn add(&mut self, more: &Self) {
        self.0.extend_from_slice(&more.0);
    }
}

pub(super) fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// The meanings of a known word, or of several that run together as in `NEXTCALLDT`.
fn split(word: &str, depth: usize) -> Option<Vec<&'static str>> {
    let singular = word.strip_suffix('s').filter(|rest| rest.len() > 1);
    if let Some(meaning) = MEANINGS.get(word).or_else(|| MEANINGS.get(singular?)) {
        return (depth == 0 || word.len() > 1).then(|| vec![*meaning]);
    }
    (3..word.len().min(14)).rev().filter(|_| depth < 3 && word.is_ascii()).find_map(|end| {
        let first = MEANINGS.get(&word[..end])?;
        Some([vec![*first], split(&word[end..], depth + 1)?].concat())
    })
}

fn is_chinese(letter: char) -> bool {
    ('\u{4e00}'..='\u{9fff}').contains(&letter)
}

/// Chinese has no spaces, so the longest known word is taken at each place.
fn chinese(mut text: &str) -> impl Iterator<Item = &'static str> {
    std::iter::from_fn(move || {
        while let Some(first) = text.chars().next() {
            let mut ends = (1..=text.len().min(12)).rev().filter(|end| text.is_char_boundary(*end));
            let found = ends.find_map(|end| Some((end, *MEANINGS.get(&text[..end])?)));
            text = &text[found.map_or(first.len_utf8(), |(end, _)| end)..];
            if let Some((_, meaning)) = found {
                return Some(meaning);
            }
        }
        None
    })
}

fn unaccented(letter: char) -> char {
    match letter {
        'à'..='å' | 'À'..='Å' => 'a',
        'è'..='ë' | 'È'..='Ë' => 'e',
        'ì'..='ï' | 'Ì'..='Ï' => 'i',
        'ò'..='ö' | 'Ò'..='Ö' => 'o',
        'ù'..='ü' | 'Ù'..='Ü' => 'u',
        _ => letter,
    }
}
