//! The words found in dates.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::fold;

/// One language to a line, with variants after a slash. Where two share a short form, the earlier has it.
const MONTHS: &str = "\
january february march april may june july august september october november december
januar/jänner februar märz/maerz/mrz april mai juni juli august september oktober november dezember
janvier février mars avril mai juin juillet août septembre octobre novembre décembre
enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre
janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
januari februari maart/mrt/maret april mei juni juli augustus/agustus/agt september oktober november desember
januari februari marts april maj juni juli augusti september oktober november december
styczeń/stycznia luty/lutego marzec/marca kwiecień/kwietnia maja czerwiec/czerwca lipiec/lipca sierpień/sierpnia \
wrzesień/września października listopada grudzień/grudnia
ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık
январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля августа сентябрь/сентября \
октябрь/октября ноябрь/ноября декабрь/декабря
січень/січня лютий/лютого березень/березня квітень/квітня травень/травня червень/червня липень/липня серпень/серпня \
вересень/вересня жовтень/жовтня листопада грудень/грудня
ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie
január február március április május június július augusztus szeptember október november december
leden/ledna únor/února březen/března duben/dubna květen/května červen/června/čvn červenec/července/čvc srpen/srpna \
září říjen/října listopadu prosinec/prosince
tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta \
joulukuuta
ιανουαρίου/ιανουάριος φεβρουαρίου/φεβρουάριος μαρτίου/μάρτιος απριλίου/απρίλιος μαΐου/μάιος ιουνίου/ιούνιος \
ιουλίου/ιούλιος αυγούστου/αύγουστος σεπτεμβρίου/σεπτέμβριος οκτωβρίου/οκτώβριος νοεμβρίου/νοέμβριος \
δεκεμβρίου/δεκέμβριος";

const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag \
    freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes \
    sábado domingo segunda terça quarta quinta sexta feira lunedì martedì mercoledì giovedì venerdì sabato domenica \
    maandag dinsdag woensdag donderdag vrijdag zaterdag zondag poniedziałek wtorek środa czwartek piątek sobota \
    niedziela понедельник вторник среда четверг пятница суббота воскресенье пн вт чт пт сб вс måndag tisdag onsdag \
    torsdag fredag lördag söndag tirsdag pazartesi salı çarşamba perşembe cuma cumartesi pazar luni miercuri joi \
    vineri sâmbătă duminică senin selasa rabu kamis jumat sabtu minggu hétfő kedd szerda csütörtök péntek szombat \
    vasárnap pondělí úterý středa čtvrtek pátek neděle понеділок вівторок середа четвер п ятниця субота неділя δευτέρα \
    τρίτη τετάρτη πέμπτη παρασκευή σάββατο κυριακή";

/// What stands between or after the numbers, as in "5th", "5 de marzo", "2024 г." and "2024年3月5日".
const FILLERS: &str = "st nd rd th er o e й den thg tháng năm 第 年第 de del of at the г года r roku р \
    年 月 日 号 년 월 일 火 水 木 金 土";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Word {
    Month(u8),
    Quarter,
    HalfYear,
    Week,
    /// The M of 2024M03.
    MonthMark,
    Morning,
    Afternoon,
    /// A weekday or a filler.
    Idle,
}

/// Every word, and every start of a month or weekday that could be its short form.
static WORDS: LazyLock<HashMap<String, Word>> = LazyLock::new(|| {
    let mut words = HashMap::new();
    let mut add = |name: &str, shortest: usize, word: Word| {
        let name = fold(name);
        for end in name
            .char_indices()
            .map(|(end, _)| end)
            .skip(shortest)
            .chain([name.len()])
        {
            words.entry(name[..end].to_string()).or_insert(word);
        }
    };
    let marks = [
        (
            "q t k kv qtr quarter quartal trim trimestre kw кв 季度 분기",
            Word::Quarter,
        ),
        ("h s", Word::HalfYear),
        ("w wk week", Word::Week),
        ("m", Word::MonthMark),
        ("am a π 上午 午前 오전", Word::Morning),
        ("pm p μ 下午 午後 오후", Word::Afternoon),
        (FILLERS, Word::Idle),
    ];
    for (names, word) in marks {
        names.split(' ').for_each(|name| add(name, usize::MAX, word));
    }
    for language in MONTHS.lines() {
        for (number, names) in (1..).zip(language.split(' ')) {
            names.split('/').for_each(|name| add(name, 3, Word::Month(number)));
        }
    }
    WEEKDAYS.split(' ').for_each(|name| add(name, 2, Word::Idle));
    words
});

impl Word {
    pub fn of(text: &str) -> Option<Self> {
        // Without spaces, the mark of the day runs on into the weekday.
        let weekday = || {
            ["曜", "星期", "周", "週", "요일"]
                .iter()
                .any(|mark| text.contains(mark))
                .then_some(Self::Idle)
        };
        (text.len() < 30)
            .then(|| WORDS.get(&fold(text)).copied().or_else(weekday))
            .flatten()
    }
}

/// The number of the month that a cell names.
pub(crate) fn month(cell: &str) -> Option<u8> {
    match Word::of(cell.trim_end_matches('.'))? {
        Word::Month(number) => Some(number),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_language_has_twelve_months_that_no_other_takes_from_it() {
        for language in MONTHS.lines() {
            assert_eq!(language.split(' ').count(), 12, "{language}");
            for (number, names) in (1..).zip(language.split(' ')) {
                assert!(names.split('/').all(|name| month(name) == Some(number)), "{names}");
            }
        }
    }
}
