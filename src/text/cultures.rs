//! The cultures that Bindlab knows, and `CultureInfo`.

use crate::runtime::{Call, Declare, ObjectId, Outcome, Value, World, kept, known, library};
use rustc_hash::FxHashMap;
use std::rc::Rc;

library! {
    namespace "System.Globalization";
    pub CULTURE_INFO = "class CultureInfo : IFormatProvider" => culture_info;
    NUMBER_FORMAT = "sealed class NumberFormatInfo : IFormatProvider" => number_format;
    DATE_FORMAT = "sealed class DateTimeFormatInfo : IFormatProvider" => date_format;
    TEXT_INFO = "sealed class TextInfo" => text_info;
    NOT_FOUND = "class CultureNotFoundException : ArgumentException";
}

/// One culture a line, with the invariant one first. The columns are the [`Field`]s.
const TABLE: &str = include_str!("cultures.txt");

/// In the patterns for numbers, `n` stands for the digits and `$` for the currency symbol.
#[derive(Clone, Copy)]
pub enum Field {
    Name,
    EnglishName,
    Point,
    Group,
    Currency,
    CurrencyPattern,
    NegativeCurrencyPattern,
    CurrencyDigits,
    PercentPattern,
    ShortDate,
    LongDate,
    ShortTime,
    LongTime,
    MonthDay,
    YearMonth,
    Am,
    Pm,
    DateSeparator,
    Months,
    ShortMonths,
    Days,
    ShortDays,
}

#[derive(Clone)]
pub struct Culture(Rc<[Rc<str>]>);

impl Culture {
    fn from_row(row: &str) -> Self {
        Self(row.split('|').map(Rc::from).collect())
    }

    pub fn invariant() -> Self {
        #[derive(Default)]
        struct Invariant(Option<Culture>);
        let read = || Self::from_row(TABLE.lines().next().unwrap_or_default());
        kept::with(|Invariant(culture)| culture.get_or_insert_with(read).clone())
    }

    /// The formats of a `CultureInfo` or of one of its format objects. Anything else gives the invariant ones.
    pub fn of(w: &World, provider: &Value) -> Self {
        provider.object().and_then(|object| w.part(holder(w, object)).cloned()).unwrap_or_else(Self::invariant)
    }

    /// A bare language, such as `de`, has the formats of the first culture listed for it.
    fn named(name: &str) -> Option<Self> {
        let names = |row: &'static str| row.split('|').next().unwrap_or_default();
        if let Some(row) = TABLE.lines().find(|row| names(row).eq_ignore_ascii_case(name)) {
            return Some(Self::from_row(row));
        }
        let language = name.to_ascii_lowercase();
        let culture = Self::from_row(TABLE.lines().find(|row| names(row).split('-').next() == Some(&language))?);
        let english = culture.get(Field::EnglishName).split(" (").next().unwrap_or_default();
        Some(culture.with(Field::Name, &language).with(Field::EnglishName, english))
    }

    pub fn get(&self, field: Field) -> &str {
        self.0.get(field as usize).map_or("", |text| text)
    }

    /// The names in a field that lists months or days.
    pub fn names(&self, field: Field) -> impl Iterator<Item = &str> {
        self.get(field).split(',')
    }

    fn with(&self, field: Field, text: &str) -> Self {
        let fields = self.0.iter().enumerate();
        Self(fields.map(|(index, old)| if index == field as usize { text.into() } else { old.clone() }).collect())
    }
}

/// The part of a format object that names the `CultureInfo` whose formats it shows.
struct BelongsTo(ObjectId);

/// The part of a `CultureInfo` that is shared, and so cannot be changed.
#[derive(Clone)]
struct ReadOnly;

#[derive(Clone, Default)]
struct Cultures {
    shared: FxHashMap<String, ObjectId>,
    current: Option<ObjectId>,
    current_ui: Option<ObjectId>,
}

fn holder(w: &World, object: ObjectId) -> ObjectId {
    w.part::<BelongsTo>(object).map_or(object, |owner| owner.0)
}

fn find(w: &mut World, name: &str) -> Outcome<Culture> {
    w.spend(100)?;
    Culture::named(name).ok_or_else(|| {
        let mut parts = name.split('-');
        let is_language = |part: &str| (2..=3).contains(&part.len()) && part.bytes().all(|b| b.is_ascii_alphabetic());
        if parts.next().is_some_and(is_language) && parts.all(|part| (2..=4).contains(&part.len())) {
            return w.unsupported(format!("the culture {name}"));
        }
        w.throw(&NOT_FOUND, format!("Culture is not supported. {name} is an invalid culture identifier."))
    })
}

fn make(w: &mut World, formats: Culture) -> ObjectId {
    let object = w.allocate(CULTURE_INFO.id());
    w.set_part(object, formats);
    object
}

/// `CultureInfo.GetCultureInfo(name)`. The empty name is the invariant culture's.
pub fn culture(w: &mut World, name: &str) -> Outcome<Value> {
    let key = name.to_ascii_lowercase();
    if let Some(&known) = w.state_mut::<Cultures>().shared.get(&key) {
        return Ok(known.into());
    }
    let object = find(w, name).map(|formats| make(w, formats))?;
    w.set_part(object, ReadOnly);
    w.state_mut::<Cultures>().shared.insert(key, object);
    Ok(object.into())
}

/// `CultureInfo.CurrentCulture`, which is en-US until the program sets it.
pub fn current_culture(w: &mut World) -> Outcome<Value> {
    w.state_mut::<Cultures>().current.map_or_else(|| culture(w, "en-US"), |current| Ok(current.into()))
}

/// The culture among a call's arguments. As in .NET, none or null means the current one.
pub fn provider(w: &mut World, c: &Call) -> Outcome<Value> {
    let is_provider = |arg: &&Value| arg.object().is_some() && w.is_a(arg, known::FORMAT_PROVIDER.id());
    c.args.iter().find(is_provider).cloned().map_or_else(|| current_culture(w), Ok)
}

fn read(t: &mut Declare, name: &str, field: Field) {
    t.getter(&format!("string {name}"), move |w, c| Ok(Value::from(Culture::of(w, &c.this).get(field))));
}

fn change(w: &mut World, c: &Call, field: Field, text: &str) -> Outcome {
    let culture = holder(w, c.id());
    if w.part::<ReadOnly>(culture).is_some() {
        return Err(w.invalid_operation("Instance is read-only."));
    }
    w.set_part(culture, Culture::of(w, &c.this).with(field, text));
    Ok(())
}

fn settings(t: &mut Declare, all: &[(&str, Field)]) {
    for &(name, field) in all {
        t.property(
            &format!("string {name}"),
            move |w, c| Ok(Value::from(Culture::of(w, &c.this).get(field))),
            move |w, c| change(w, c, field, &c.text(0)),
        );
    }
}

fn format_object(w: &mut World, class: crate::runtime::TypeId, culture: ObjectId) -> Value {
    let object = w.allocate(class);
    w.set_part(object, BelongsTo(culture));
    object.into()
}

fn culture_info(t: &mut Declare) {
    t.w.copyable::<Cultures>();
    t.w.copyable::<Culture>();
    t.w.copyable::<ReadOnly>();
    t.constructor("new(string name, bool useUserOverride = true)", |w, c| {
        c.required(w, 0)?;
        find(w, &c.text(0)).map(|formats| w.set_part(c.id(), formats))
    });
    t.methods(
        &[
            "static CultureInfo GetCultureInfo(string name)",
            "static CultureInfo GetCultureInfoByIetfLanguageTag(string name)",
        ],
        |w, c| culture(w, &c.text(0)),
    );
    t.method("static CultureInfo CreateSpecificCulture(string name)", |w, c| {
        let prefix = format!("{}-", c.text(0).to_ascii_lowercase());
        let specific = TABLE.lines().find(|row| row.starts_with(&prefix)).map(Culture::from_row);
        specific.map_or_else(|| find(w, &c.text(0)), Ok).map(|formats| make(w, formats))
    });
    t.getter("static CultureInfo InvariantCulture", |w, _| culture(w, ""));
    t.getter("static CultureInfo InstalledUICulture", |w, _| culture(w, "en-US"));
    for name in ["CurrentCulture", "DefaultThreadCurrentCulture"] {
        t.property(
            &format!("static CultureInfo {name}"),
            |w, _| current_culture(w),
            |w, c| {
                w.state_mut::<Cultures>().current = c.arg(0);
                Ok(())
            },
        );
    }
    for name in ["CurrentUICulture", "DefaultThreadCurrentUICulture"] {
        let get = |w: &mut World, _: &Call| {
            w.state_mut::<Cultures>().current_ui.map_or_else(|| culture(w, "en-US"), |current| Ok(current.into()))
        };
        t.property(&format!("static CultureInfo {name}"), get, |w, c| {
            w.state_mut::<Cultures>().current_ui = c.arg(0);
            Ok(())
        });
    }
    for (name, field) in [("Name", Field::Name), ("IetfLanguageTag", Field::Name)] {
        read(t, name, field);
    }
    for name in ["EnglishName", "DisplayName"] {
        read(t, name, Field::EnglishName);
    }
    t.getter("string TwoLetterISOLanguageName", |w, c| {
        Ok(Culture::of(w, &c.this).get(Field::Name).get(..2).unwrap_or("iv").to_owned())
    });
    t.getter("bool IsReadOnly", |w, c| Ok(w.part::<ReadOnly>(c.id()).is_some()));
    t.lazy("NumberFormatInfo NumberFormat", |w, c| Ok(format_object(w, NUMBER_FORMAT.id(), c.id())));
    t.lazy("DateTimeFormatInfo DateTimeFormat", |w, c| Ok(format_object(w, DATE_FORMAT.id(), c.id())));
    t.lazy("TextInfo TextInfo", |w, c| Ok(format_object(w, TEXT_INFO.id(), c.id())));
    t.method("object Clone()", |w, c| Ok(make(w, Culture::of(w, &c.this))));
    t.method("override string ToString()", |w, c| w.get(&c.this, "Name"));
    t.method("override int GetHashCode()", |w, c| w.get(&c.this, "Name").and_then(|name| w.hash(&name)));
    t.method("override bool Equals(object value)", |w, c| {
        let same = Culture::of(w, &c.this).get(Field::Name) == Culture::of(w, &c.value(0)).get(Field::Name);
        Ok(same && w.is_a(&c.value(0), CULTURE_INFO.id()))
    });
    t.note(super::FromText(|w, name| culture(w, name.trim())));
}

/// What `NumberFormatInfo` and `DateTimeFormatInfo` share.
fn format_info(t: &mut Declare, class: &str, property: &'static str) {
    t.constructor("new()", |w, c| {
        w.set_part(c.id(), Culture::invariant());
        Ok(())
    });
    t.getter(&format!("static {class} InvariantInfo"), move |w, _| culture(w, "").and_then(|it| w.get(&it, property)));
    t.getter(&format!("static {class} CurrentInfo"), move |w, _| {
        current_culture(w).and_then(|it| w.get(&it, property))
    });
    t.method("object Clone()", |w, c| {
        let copy = make(w, Culture::of(w, &c.this));
        Ok(format_object(w, c.owner, copy))
    });
}

fn number_format(t: &mut Declare) {
    format_info(t, "NumberFormatInfo", "NumberFormat");
    settings(t, &[("NumberDecimalSeparator", Field::Point), ("NumberGroupSeparator", Field::Group)]);
    settings(t, &[("CurrencySymbol", Field::Currency)]);
    read(t, "CurrencyDecimalSeparator", Field::Point);
    read(t, "CurrencyGroupSeparator", Field::Group);
    t.getter("string NegativeSign", |_, _| Ok("-"));
    t.getter("string PercentSymbol", |_, _| Ok("%"));
    t.property(
        "int CurrencyDecimalDigits",
        |w, c| Ok(Culture::of(w, &c.this).get(Field::CurrencyDigits).parse::<i32>().unwrap_or_default()),
        |w, c| match c.arg::<i32>(0) {
            digits @ 0..=99 => change(w, c, Field::CurrencyDigits, &digits.to_string()),
            _ => Err(w.out_of_range()),
        },
    );
}

fn date_format(t: &mut Declare) {
    format_info(t, "DateTimeFormatInfo", "DateTimeFormat");
    settings(t, &[("ShortDatePattern", Field::ShortDate), ("LongDatePattern", Field::LongDate)]);
    settings(t, &[("ShortTimePattern", Field::ShortTime), ("LongTimePattern", Field::LongTime)]);
    settings(t, &[("AMDesignator", Field::Am), ("PMDesignator", Field::Pm), ("DateSeparator", Field::DateSeparator)]);
    for (method, property, field, first) in [
        ("GetMonthName(int month)", "MonthNames", Field::Months, 1),
        ("GetAbbreviatedMonthName(int month)", "AbbreviatedMonthNames", Field::ShortMonths, 1),
        ("GetDayName(DayOfWeek dayofweek)", "DayNames", Field::Days, 0),
        ("GetAbbreviatedDayName(DayOfWeek dayofweek)", "AbbreviatedDayNames", Field::ShortDays, 0),
    ] {
        t.method(&format!("string {method}"), move |w, c| {
            let name = Culture::of(w, &c.this).names(field).nth(c.arg::<usize>(0).wrapping_sub(first)).map(Value::from);
            name.ok_or_else(|| w.out_of_range())
        });
        // A list of months ends in an empty thirteenth.
        t.getter(&format!("string[] {property}"), move |w, c| {
            let names = Culture::of(w, &c.this).names(field).chain([""].repeat(first)).map(Value::from).collect();
            Ok(w.new_array(known::STRING.id(), names))
        });
    }
}

fn text_info(t: &mut Declare) {
    t.method("string ToUpper(string str)", |_, c| Ok(c.text(0).to_uppercase()));
    t.method("string ToLower(string str)", |_, c| Ok(c.text(0).to_lowercase()));
    t.getter("string ListSeparator", |w, c| {
        Ok(if Culture::of(w, &c.this).get(Field::Point) == "," { ";" } else { "," })
    });
    t.method("string ToTitleCase(string str)", |_, c| {
        // A word all in capitals is taken for an acronym, and kept.
        let title = |word: &str| match word.chars().next() {
            Some(first) if word.chars().any(char::is_lowercase) => {
                first.to_uppercase().chain(word[first.len_utf8()..].to_lowercase().chars()).collect()
            }
            _ => word.to_owned(),
        };
        Ok(c.text(0).split_inclusive(|c: char| !c.is_alphanumeric() && c != '\'').map(title).collect::<String>())
    });
}
