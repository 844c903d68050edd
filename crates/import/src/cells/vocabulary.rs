//! What a header says its column is, in the languages that exports come in.

use std::sync::LazyLock;

use super::fold;

/// Those that can be the series come first, the likeliest at the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Adjusted,
    Close,
    Price,
    Return,
    /// A value, rate or index, or a price that is known to be unadjusted.
    Level,
    Unknown,
    Change,
    Open,
    High,
    Low,
    /// An earlier close, a bid, a dividend, a market value and the like.
    Aside,
    Volume,
    Identifier,
    Counter,
    Date,
    Time,
    Year,
    Month,
    Day,
}

/// The first list with a word in the header decides. A word that ends in `*` may be part of a longer one, as must be
/// so for every word of a script without spaces; `_` stands for a space.
const WORDS: [(Role, &str); 19] = [
    (
        Role::Date,
        "date dates datetime tradedate datadate caldt dlycaldt mthcaldt timestamp* datum* fecha data dato dt \
        tarih tanggal ngày päivä* pvm dátum дата ημερομηνία 日期* 日付* 年月* 日時* 날짜* 일자* yyyymm* yearmon* period \
        période periodo periode zeitraum trddt trdmnt when stichtag unix epoch",
    ),
    (
        Role::Time,
        "time hour hora heure uhrzeit zeit ora czas godzina tijd saat время 时间* 時間* 時刻* 시간*",
    ),
    (
        Role::Volume,
        "volum* vol tickvol wolumen umsatz stück* quantit* qty hacim turnover omzet omsättning obrót обьем \
        объем* оборот khối_lượng 成交* 出来高* 売買高* 거래량* 거래대금*",
    ),
    (
        Role::Aside,
        "prev* previous* pre_close preclose prior vortag* veille anterior precedente 前收* 昨收* 前日終値* \
        dividend* split* factor ajex* cfac* trfd cap marketcap* capitali* shrout shares trades count \
        interest_open open_interest openint spread bid ask offer amount flag* status 52w* 52 weight* \
        cum cumul* abs absolute sq squared lag lagged yesterday dummy",
    ),
    (
        Role::Return,
        "return* ret retx rets rtn rtns retn logrtn logret* dretwd dretnd mretwd mretnd dlyret mthret vwretd ewretd \
         rendite* rendement* rendimento* rendimiento* retorno* rentabili* avkastning afkast getiri zwrot* доходност* \
         收益* 報酬* 収益* リターン* 수익률*",
    ),
    (
        Role::Change,
        "chang* chg pct_chg diff* variat* variaç* variaz* var veränder* änderung zmiana fark изм* cambio_% 涨跌* 漲跌* \
         前日比* 등락* 변동* 대비* growth",
    ),
    (
        Role::Open,
        "open opnprc openprc prcod opening* eröffn* erster ouv* apertura abertura otwarcie öppn* åpning açılış \
        откр* pembukaan 开盘* 開盤* 始値* 시가*",
    ),
    (
        Role::High,
        "high highest hi hiprc askhi prchd max maxim* hoch höchst* haut massimo najwyższy hoog* högst* yüksek макс* \
        tertinggi 最高* 高値* 고가*",
    ),
    (
        Role::Low,
        "low lowest lo loprc bidlo prcld min minim* tief* bas najniższy laag* lägst* düşük мин* terendah 最低* 安値* 저가*",
    ),
    (
        Role::Adjusted,
        "adj adjusted ajust* aggiustat* rettificat* ber bereinigt* angepasst* aangepast* \
        justerad düzeltilmiş скорр* 复权* 還原* 調整後* 수정*",
    ),
    (
        Role::Close,
        "close clsprc closing* last settle* schluss* schlusskurs zuletzt letzter clôture dernier fermer cierre \
        cerrar último fechamento fechar chiusura ultimo zamknięcie ostatnio slot* laatste stängning* slutkurs \
        senast* sluttkurs siste lukkekurs päätös* záró* závěr* kapanış şimdi закр* посл* κλείσιμο terakhir penutupan \
        đóng_cửa إغلاق 收盘* 收盤* 收市* 終値* 종가* 현재가*",
    ),
    (
        Role::Price,
        "price* px nav preis* kurs* cours prix precio* cotización preço cotação prezzo quotazione prijs koers \
        pris cena fiyat hinta árfolyam цена курс τιμή harga giá 价格* 價格* 净值* 淨值* 価格* 価額* 株価* 가격* 기준가*",
    ),
    (
        Role::Identifier,
        "ticker symbol* permno gvkey cusip isin sedol ric tic wkn stkcd code stock company firm asset security \
        instrument name id country currency series variable indicator pair coin тикер 代码* 代號* コード* 종목*",
    ),
    (
        Role::Level,
        "prc prccd prccm value rate level wert valeur valor valore wartość значение yield 指数* 指數*",
    ),
    (Role::Counter, "obs n no nr row unnamed doy"),
    (
        Role::Year,
        "year yr yyyy jahr année an año ano anno jaar rok år yıl год 年 年份 년",
    ),
    (
        Role::Month,
        "month mon mm monat mois mes mês mese maand miesiąc месяц 月 月份 월 quarter qtr quartal trimestre",
    ),
    (Role::Day, "day dd tag jour día giorno dag dzień день 日 일"),
    (Role::Date, "week semaine woche semana"),
];

/// Each word folded, and padded with spaces on the sides where it must end.
static PATTERNS: LazyLock<Vec<(Role, String)>> = LazyLock::new(|| {
    let pattern = |word: &str| {
        let word = fold(word).replace('_', " ");
        match word.strip_suffix('*') {
            Some(stem) if stem.chars().all(|c| c > '\u{10ff}') || stem.chars().count() > 5 => stem.to_string(),
            Some(stem) => format!(" {stem}"),
            None => format!(" {word} "),
        }
    };
    WORDS
        .iter()
        .flat_map(|&(role, words)| words.split(' ').map(move |word| (role, pattern(word))))
        .collect()
});

/// The header's words, folded, with a space around each. `adjClose` is two words.
fn spaced(header: &str) -> String {
    let (mut text, mut last) = (String::from(" "), ' ');
    for c in header.chars().take(100) {
        if (last.is_lowercase() && c.is_uppercase()) || last.is_numeric() != c.is_numeric() {
            text.push(' ');
        }
        text.push(c);
        last = c;
    }
    let text = fold(&text);
    let words = text
        .split(|c: char| !c.is_alphanumeric() && c != '%')
        .filter(|word| !word.is_empty());
    words
        .flat_map(without_adjustment)
        .fold(String::from(" "), |text, word| text + word + " ")
}

/// Takes "adj" and its kin off a word that runs on from them, as in `adjprc`, `closeadj` and `unadjustedclose`.
fn without_adjustment(word: &str) -> Vec<&str> {
    const MARKS: [&str; 4] = ["unadjusted", "unadj", "adjusted", "adj"];
    if MARKS.contains(&word) || word.starts_with("adjustm") || word.starts_with("adjac") {
        return vec![word];
    }
    let leading = MARKS
        .iter()
        .find_map(|&mark| Some(vec![mark, word.strip_prefix(mark)?]));
    let trailing = || {
        MARKS
            .iter()
            .find_map(|&mark| Some(vec![word.strip_suffix(mark)?, mark]))
    };
    leading.or_else(trailing).unwrap_or_else(|| vec![word])
}

/// The roles that have a word in this spaced text, the deciding one first.
fn roles_in(text: &str) -> impl Iterator<Item = Role> {
    PATTERNS
        .iter()
        .filter(move |(_, pattern)| text.contains(pattern))
        .map(|(role, _)| *role)
}

/// The role of a close whose header goes on to describe it, as in "Adj Close Adjusted for splits and dividends". The
/// description mentions things that other columns hold, so its first words decide.
fn described_close(text: &str) -> Option<Role> {
    let is_event = |word: &&str| word.starts_with("split") || word.starts_with("dividend");
    let words: Vec<&str> = text
        .split_whitespace()
        .filter(|word| !is_event(word) && *word != "and")
        .collect();
    let name = format!(" {} ", words[..words.len().min(3)].join(" "));
    let first = roles_in(&name).next()?;
    let names_price = || roles_in(&name).any(|role| matches!(role, Role::Close | Role::Price));
    if !(first == Role::Close || (first == Role::Adjusted && names_price())) {
        return None;
    }
    // In a short header every word counts, as in "Close of the previous day".
    let all = format!(" {} ", words.join(" "));
    let is_other = |role: Role| !role.is_when() && !matches!(role, Role::Adjusted | Role::Close | Role::Price);
    if words.len() <= 7 && roles_in(&all).next().is_some_and(is_other) {
        return None;
    }
    let is_adjusted = roles_in(&all).any(|role| role == Role::Adjusted);
    let for_splits_only = text.contains(" split") && !text.contains(" dividend");
    if text.starts_with(" adj") {
        Some(Role::Adjusted)
    } else if text.contains(" unadj") || text.contains(" not adj") {
        Some(Role::Level)
    } else if is_adjusted {
        Some(if for_splits_only { Role::Close } else { Role::Adjusted })
    } else {
        (words.len() > 7).then_some(Role::Close)
    }
}

impl Role {
    pub fn of(header: &str) -> Self {
        let text = spaced(header);
        if let Some(role) = described_close(&text) {
            return role;
        }
        match roles_in(&text).next() {
            // A total return index is a price with its dividends.
            Some(Self::Return) if text.contains(" index ") && text.contains("return index") => Self::Adjusted,
            Some(Self::Close | Self::Price) if text.contains(" unadj") || mentions_logs(header) => Self::Level,
            // A long description may mention a time or a volume in passing.
            Some(_) if text.split(' ').count() > 9 => Self::Unknown,
            Some(role) => role,
            None if text.contains('%') => Self::Change,
            None => match text.trim() {
                "o" => Self::Open,
                "h" => Self::High,
                "l" => Self::Low,
                "t" => Self::Counter,
                _ => Self::Unknown,
            },
        }
    }

    /// Whether it names a date or a part of one.
    pub fn is_when(self) -> bool {
        self >= Self::Date
    }

    pub fn is_price(self) -> bool {
        matches!(
            self,
            Self::Adjusted | Self::Close | Self::Price | Self::Open | Self::High | Self::Low
        )
    }
}

pub(crate) fn mentions_logs(header: &str) -> bool {
    [" log ", " ln "].iter().any(|word| spaced(header).contains(word))
}

/// Whether a column of returns is headed as those of the market or of a safe asset.
pub(crate) fn mentions_benchmark(header: &str) -> bool {
    const NAMES: &str = "mkt market markt marche mercado bench benchmark index idx sp spx vw ew vwretd ewretd rf \
        riskfree free sector industry dax ftse nasdaq dow nikkei msci stoxx";
    spaced(header)
        .split(' ')
        .any(|word| NAMES.split(' ').any(|name| name == word))
}

/// Whether a level is headed as a rate or a yield, other than an exchange rate.
pub(crate) fn mentions_interest(header: &str) -> bool {
    let text = spaced(header);
    let mentions = |words: &[&str]| words.iter().any(|word| text.contains(word));
    mentions(&[" rate ", " yield "]) && !mentions(&[" exchange ", " fx ", " spot ", " forward "])
}

pub(crate) fn mentions_percent(header: &str) -> bool {
    // Despite its name, pandas' `pct_change` gives fractions.
    let text = fold(header).replace("pct_change", "");
    [
        "%", "pct", "percent", "per cent", "prozent", "pourcent", "porcent", "procent",
    ]
    .iter()
    .any(|word| text.contains(word))
}

/// How many of the words in `text` that are beyond ASCII are known, which they are only in the right encoding.
pub(crate) fn known_words(text: &str) -> usize {
    let words = text
        .split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic())
        .filter(|word| !word.is_ascii());
    let known = |word: &&str| {
        let whole = word.chars().all(char::is_alphabetic);
        whole
            && (Role::of(word) != Role::Unknown || (word.chars().count() > 2 && super::calendar::month(word).is_some()))
    };
    words.take(40).filter(known).count()
}

#[cfg(test)]
mod tests {
    use super::Role::{self, *};

    #[test]
    fn knows_headers_in_many_languages() {
        let cases = [
            (
                Adjusted,
                "Adj Close**|adjClose|SPY.Adjusted|Cierre ajustado|調整後終値|Total Return Index",
            ),
            (
                Close,
                "<CLOSE>|PX_LAST|Close/Last|Zamkniecie|Zamknięcie|Clôture (€)|收盘价|종가|Schlusskurs",
            ),
            (
                Adjusted,
                "Adjprc|ADJCLOSE|adjpx|Adjprcwd|closeadj|prcadj|adjustedclose|Dividend-adjusted close",
            ),
            (
                Adjusted,
                "Adj Close Adjusted close price adjusted for splits and dividend and/or capital gain distributions.",
            ),
            (
                Adjusted,
                "Adj. close (splits, dividends)|Adj Close as of trade date|Close, adjusted for dividends",
            ),
            (
                Close,
                "Close Close price adjusted for splits.|Close (adjusted for splits)|Close The last price at which a \
                 trade took place on that date",
            ),
            (
                Aside,
                "Prev. Close|前收盘|Adj Factor|adjfactor|Market Cap|Adj Close lag 1|Split-adjusted dividend|Close of the \
                 previous day",
            ),
            (Return, "rtn|Adj Close return|adjret"),
            (Volume, "adjvolume|Last volume"),
            (
                Level,
                "Unadjusted close|unadjclose|Close, not adjusted for dividends|log_price|PRC",
            ),
            (Open, "adjOpen|adjopen|Open Price|Eröffn."),
            (Date, "Trade date|Closing date|Дата|Fecha"),
            (Change, "+/- %|Change %"),
            (Unknown, "DEXUSEU|Mkt-RF|Lowes|Adjacent|Minneapolis"),
        ];
        for (role, headers) in cases {
            headers
                .split('|')
                .for_each(|header| assert_eq!(Role::of(header), role, "{header}"));
        }
    }
}
