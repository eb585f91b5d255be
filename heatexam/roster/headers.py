"""The headers that rosters give their columns, in the usual systems and languages."""

import re
import unicodedata

_NUMBER_SIGN = re.compile(r"^(student|roll|reg|registration|matric|candidate)\W*#\s*$")


def header_key(text: str) -> str:
    """A header without its case, accents, spaces and punctuation. "Student #" is not "Student"."""
    folded = _NUMBER_SIGN.sub(r"\1 no", unicodedata.normalize("NFKD", text).casefold())
    return "".join(filter(str.isalnum, folded))


def keys(headers: str) -> frozenset[str]:
    return frozenset(map(header_key, headers.split(",")))


# A student's numbers depend on the ID, so a new header must not displace one that was already recognised.
_STUDENT_NUMBER_KINDS = (
    keys("SIS User ID, SIS ID, OrgDefinedId"),
    keys(
        "Student ID, Student ID number, Student number, Student no, Student nr, Student num, SID, ID number, ID no,"
        "Matriculation number, Matric no, Registration number, Reg no, Roll number, Roll no, Candidate number,"
        "Matrikelnummer, Matrikelnr, ID-Nummer, Studentnummer, Numéro d'identification, Numéro étudiant,"
        "Número de ID, Matrícula, Matricola"
    ),
    keys("ID, User ID, UID, Campus ID, University ID"),
    keys(
        "Student identifier, Student code, Student ID no, Registration no, Candidate no, Matric number, EMPLID,"
        "Banner ID, Enrollment number, Enrolment number, Enrollment no, Enrolment no, Admission number, Matricule,"
        "Numéro d'étudiant, N° étudiant, No étudiant, Número de matrícula, Número de estudiante, Número de aluno,"
        "Número de identificação, Codice identificativo, Numer albumu, Nr albumu, Nr indeksu, Numer indeksu,"
        "Öğrenci no, Öğrenci numarası, Opiskelijanumero, Studienummer, NIM, MSSV, Номер студента,"
        "Номер зачётной книжки, Индивидуальный номер, Αριθμός μητρώου,"
        "学号, 學號, 学籍番号, 学生番号, 학번, الرقم الجامعي"
    ),
    keys("Identifier, Identifiant, Identificador, Identificativo"),
)
MOODLE_EMAIL = keys("Email address, E-Mail-Adresse, Adresse de courriel, Dirección de correo")
_LOGIN = keys("Username, SIS Login ID, Login ID, Login, NetID")
_EMAIL = keys("Email, Student email")
_OTHER_EMAIL = keys("Courriel, Correo, Correo electrónico, Endereço de email, Indirizzo email, E-mailadres, E-post")
ACCOUNT_KINDS = (MOODLE_EMAIL, _LOGIN, _EMAIL, _OTHER_EMAIL)
ID_KINDS = (*_STUDENT_NUMBER_KINDS, *ACCOUNT_KINDS)  # best first; where a cell is blank, the next kind stands in

GIVEN_NAME = keys(
    "First name, First names, First, Given name, Given names, Forename, Forenames, Vorname, Prénom, Prénoms, FName,"
    "Student first name, Primeiro nome, Nome próprio, Voornaam, Förnamn, Fornavn, Etunimi, Imię, Imiona,"
    "Keresztnév, Prenume, Křestní jméno, Adı, Имя, Ім'я, 名, الاسم الأول, שם פרטי"
)
FAMILY_NAME = keys(
    "Last name, Last, Surname, Family name, Nachname, Nom de famille, Apellido, Apellidos, Cognome, LName,"
    "Student last name, Familienname, Sobrenome, Apelido, Último nome, Primer apellido, Apellido paterno, Achternaam,"
    "Efternamn, Etternavn, Efternavn, Sukunimi, Nazwisko, Příjmení, Vezetéknév, Soyad, Soyadı, Фамилия, Прізвище,"
    "Επώνυμο, 姓, 성, اسم العائلة, שם משפחה"
)
NAME_PARTICLE = keys("Tussenvoegsel, Tussenvoegsels, Voorvoegsel")  # the "van" of a Dutch family name
SECOND_FAMILY_NAME = keys("Segundo apellido, Apellido materno")
FAMILY_NAME_FIRST = keys("姓, 성, Vezetéknév")
# These head either the whole name or, beside another column, one half of it.
_BARE_NAME = keys("Name, Names, Nom, Nombre, Nome, Naam")
_OTHER_BARE_NAME = keys("Nombres, Namn, Navn, Nimi, Jméno, Név, Nume, Nama, Όνομα, 이름, الاسم, שם")
PERHAPS_HALF_A_NAME = _BARE_NAME | _OTHER_BARE_NAME
WHOLE_NAME_KINDS = (
    keys("Full name, Student name, Student names, Name of student, First name / Surname, Name (Last First)"),
    _BARE_NAME,
    keys("Student, Students"),
    keys(
        "Nome completo, Nombre completo, Nom complet, Vollständiger Name, Nombre y apellidos, Apellidos y nombre,"
        "Imię i nazwisko, Ad Soyad, Adı Soyadı, Họ và tên, ФИО, ПІБ, Ονοματεπώνυμο, 姓名, 氏名, 성명"
    ),
    _OTHER_BARE_NAME,
)
KNOWN = frozenset().union(*ID_KINDS, GIVEN_NAME, FAMILY_NAME, *WHOLE_NAME_KINDS)

STATUS = keys(
    "Status, Student status, Enrollment status, Enrolment status, Enrollment state, Enrolment state, Enrollment,"
    "Enrolment, Registration status, Reg status, Course status, Roster status, User status, Participation status,"
    "State, Workflow state, Statut, État, Estado, Situação, Situación, Stato, Durum, Статус, 状态, 状態, 상태"
)
ROLE = keys(
    "Role, Roles, Role name, Course role, User role, Enrollment type, Enrolment type, Enrollment role, Type, User type,"
    "Rolle, Rollen, Rol, Papel, Papéis, Função, Ruolo, Ruoli, Rola, Роль, Роли, 角色"
)
IS_ENROLLED = keys("Enrolled, Active, Is active, Registered, Available, Availability")  # over yes and no
HAS_LEFT = keys("Dropped, Withdrawn, Inactive, Suspended, Waitlisted")  # over yes and no
# Headers of columns that may look like names or IDs, and are neither.
OTHER = re.compile(
    r"section|group|class|course|major|program|degree|dep(t|art)|school|college|campus|level|year|term|team|room|seat"
    r"|note|comment|remark|phone|mobile|date|birth|grade|score|mark|point|total|quiz|exam|gender|pronoun|city|country"
    r"|advis|tutor|middle|preferred|nick|turma|curso|grup|kurs|studiengang|homework|test"
    r"|^(s?l?no|nr|row|age|hw\d*|lab\d*)$"
)
