export const LANGUAGES = ["en", "zh", "es", "de", "ja"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Each entry has its languages in the order above, parted by "|", and within a language its choices, parted by ";". */
const WORDS = {
  number: "No.;#;Line|序号;编号|Nº;Núm.|Nr.;Pos.|No.;項番",
  code: "Code;Reference;ID|编码;单号|Código;Folio;Clave|Kennung;Beleg|コード;管理番号",
  item: "Item;Description;Product|品名;名称;项目|Concepto;Descripción;Artículo|Bezeichnung|品名;摘要",
  person: "Name;Owner;Prepared by|姓名;负责人;经办人|Nombre;Responsable|Name;Bearbeiter|氏名;担当者",
  company: "Customer;Supplier;Company|客户;供应商;单位名称|Cliente;Proveedor|Kunde;Firma|取引先;会社名",
  team: "Department;Team;Category|部门;类别|Área;Departamento|Abteilung|部署;区分",
  place: "Location;City;Site|地点;城市|Ciudad;Sede|Ort;Standort|場所;拠点",
  address: "Address;Deliver to|地址;收货地址|Dirección;Domicilio|Anschrift|住所",
  phone: "Phone;Mobile|联系电话;手机|Teléfono|Telefon|電話番号",
  email: "Email|邮箱|Correo|E-Mail|メール",
  date: "Date;Start;Issued|日期;开始日期|Fecha;Inicio|Datum;Beginn|日付;開始日",
  due: "Due;End;Valid until|截止日期;完成时间|Vencimiento;Fin|Fällig;Ende|期限;終了日",
  arrival: "In;From|上班;签到|Entrada|Kommen|出勤",
  departure: "Out;To|下班;签退|Salida|Gehen|退勤",
  hours: "Hours;Time spent|工时;时长|Horas|Stunden|時間",
  quantity: "Qty;Quantity;Count|数量;件数|Cantidad;Cant.|Menge;Anzahl|数量",
  unit: "Unit|单位|Unidad|Einheit|単位",
  price: "Unit price;Rate|单价|Precio unitario;Tarifa|Einzelpreis|単価",
  amount: "Amount;Cost;Value|金额;费用|Importe;Monto|Betrag|金額",
  share: "Share;% done;Discount|占比;完成率|Avance;% Dto.|Anteil|進捗率",
  status: "Status;Result|状态;结果|Estado|Status|状況",
  task: "Task;Activity;Step|任务;工作内容|Actividad;Tarea|Aufgabe|作業内容",
  question: "Question;Check|问题;检查内容|Pregunta;Criterio|Frage|確認事項",
  answer: "Answer;Evidence|答复;情况说明|Respuesta|Antwort|回答",
  remark: "Notes;Comments;Details|备注;说明|Observaciones;Notas|Bemerkung|備考",
  total: "Total;TOTAL;Grand total|合计;总计|Total;TOTAL;Suma|Summe;Gesamt|合計",
  subtotal: "Subtotal|小计|Subtotal|Zwischensumme|小計",
  tax: "VAT;Sales tax|税额|IVA|MwSt.|消費税",
  week: "Week {};W{}|第{}周|Semana {};S{}|KW {}|第{}週",
  quarter: "Q{}|{}季度|T{}|Q{}|第{}四半期",
  year: "FY{};{}|{}年|Año {};{}|{}|{}年度",
  currency: "USD;£000;in millions|元;万元|MXN;miles de €|EUR;TEUR|円;千円",
  pending: "pending;n/a;TBC;-|待定;无;/|pendiente;N/D;-|offen;k. A.|未定;－",
  choices: "Yes;No;N/A|是;否;不适用|Sí;No;No aplica|Ja;Nein;Entfällt|はい;いいえ;対象外",
  versions: "Budget;Actual;Forecast|预算;实际;预测|Previsto;Real;Estimado|Plan;Ist;Prognose|予算;実績;見込",
  units: "pcs;box;kg;day|个;箱;台;套|pza;caja;kg|Stk.;kg;Tag|個;箱;式",
  shifts: "Early;Late;Night;Off|早;中;夜;休|Mañana;Tarde;Noche;Libre|Früh;Spät;Nacht;Frei|早番;遅番;夜勤;休",
  states: "Open;Done;On hold|进行中;已完成;暂停|Abierto;Hecho;En espera|Offen;Erledigt;Ruht|対応中;完了;保留",
  signers: "Signature;Approved by;Checked by|制表;审核;签字|Firma;Autorizó;Revisó|Unterschrift;Geprüft|承認;確認",
  weekdays: `Mon;Tue;Wed;Thu;Fri;Sat;Sun|周一;周二;周三;周四;周五;周六;周日|Lun;Mar;Mié;Jue;Vie;Sáb;Dom
    |Mo;Di;Mi;Do;Fr;Sa;So|月;火;水;木;金;土;日`,
  months: `Jan;Feb;March;April;May;June;July;Aug;Sept;Oct;Nov;Dec|1月;2月;3月;4月;5月;6月;7月;8月;9月;10月;11月;12月
    |Enero;Febrero;Marzo;Abril;Mayo;Junio;Julio;Agosto;Septiembre;Octubre;Noviembre;Diciembre
    |Jan;Feb;Mär;Apr;Mai;Jun;Jul;Aug;Sep;Okt;Nov;Dez|1月;2月;3月;4月;5月;6月;7月;8月;9月;10月;11月;12月`,
  invoice: "INVOICE;Quotation|销售单;报价单|FACTURA;Cotización|Rechnung;Angebot|請求書;見積書",
  order: "Purchase order|采购订单|Orden de compra|Bestellung|発注書",
  timesheet: "Timesheet|考勤表|Registro de horas|Stundenzettel|勤務表",
  claim: "Expense claim|费用报销单|Nota de gastos|Spesenabrechnung|経費精算書",
  plan: "Schedule;Work plan|安排表;工作计划|Cronograma;Programación|Zeitplan|予定表",
  report: "Summary;Overview;Report|汇总表;明细表|Resumen;Informe|Übersicht|一覧",
  form: "Application;Request form|申请表;登记表|Solicitud;Ficha de alta|Antrag|申請書",
  given: "Ada;Tom;Priya;Owen;Nell|伟;丽华;建国;敏;晓东|Lucía;Iván;Rocío;Mateo|Jonas;Heike;Ute|花子;健;直美",
  family: "Marsh;Okafor;Lind;Reyes|王;李;陈;赵;周|Ortega;Ruiz Vela;Paredes|Vogt;Krüger;Seidel|佐藤;高橋;森",
  firms: "{} Ltd;{} & Sons|{}商贸有限公司;{}机械厂|Grupo {};Talleres {} S.L.|{} GmbH|{}商事株式会社",
  streets: "{} Mill Lane;{} Quay Road|建设路{}号;滨江大道{}号|Calle Olmo {};Av. del Puerto {}|Lindenweg {}|本町{}番地",
  places: "Leeds;Austin;Perth;Cork|杭州;成都;西安;青岛|Sevilla;Puebla;Lima;Cali|Kassel;Graz;Ulm|仙台;神戸;福岡",
  teams: `Sales;Operations;Finance;Field service;Research;Head office|销售部;生产部;财务部;后勤;研发中心;办公室
    |Ventas;Operaciones;Finanzas;Almacén;Calidad;Dirección general|Vertrieb;Fertigung;Einkauf;Lager|営業部;製造部;総務部;開発部`,
  things: `Desk lamp;Copy paper;Safety gloves;Network switch;Pump;Shelving;Floor paint;Cable reel;Air filter;First aid kit
    |台灯;复印纸;防护手套;交换机;水泵;货架;地坪漆;电缆;空气滤芯;急救箱
    |Lámpara;Papel bond;Guantes de seguridad;Bomba de agua;Estantería;Pintura;Cable;Filtro de aire;Botiquín
    |Leuchte;Kopierpapier;Handschuhe;Pumpe;Regal;Luftfilter|照明器具;コピー用紙;手袋;ポンプ;棚;ケーブル`,
  accounts: `Rent;Wages;Travel;Insurance;Interest paid;Repairs and upkeep;Grants;Fees earned;Depreciation;Power;Other
    |租金;工资;差旅费;保险费;利息支出;维修保养费;补助收入;服务收入;折旧;水电费;其他
    |Alquiler;Sueldos;Viajes;Seguros;Intereses;Reparación y conservación;Subvenciones;Honorarios;Luz;Otros
    |Miete;Löhne;Reisekosten;Versicherung;Zinsen;Wartung;Sonstiges|家賃;給与;旅費交通費;保険料;支払利息;修繕費;その他`,
  topics: `Scope;Income;Running costs;Preparation;Safety;Delivery and handover;General terms;Equipment;Assumptions
    |适用范围;收入;运营成本;前期准备;安全管理;交付与验收;基本信息;设备;主要假设
    |Alcance;Ingresos;Gastos de operación;Preparación;Seguridad;Entrega y cierre;Datos generales;Supuestos
    |Umfang;Einnahmen;Laufende Kosten;Vorbereitung;Sicherheit;Übergabe|目的;収入;運営費;事前準備;安全管理;基本情報`,
  tasks: `Survey the site;Agree the design;Order parts;Train staff;Trial run;Audit;Move stock to the new store;Sign-off
    |现场勘查;方案评审;采购配件;员工培训;试运行;审计;库存搬迁至新仓库;验收
    |Visita de obra;Aprobar el diseño;Pedir piezas;Formación del personal;Prueba piloto;Auditoría;Cierre
    |Begehung;Entwurf abstimmen;Teile bestellen;Schulung;Probelauf|現地調査;設計レビュー;部品発注;研修;試運転`,
  asides: `check with Tom;revised;see the receipt;paid in cash;estimate only|待核实;已修改;见附件;现金支付;暂估
    |revisar;corregido;ver recibo;pagado en efectivo|prüfen;geändert;siehe Beleg|要確認;修正済み;別紙参照`,
  subjects: `each request;the signed copy;any change of price;the stock count;a claim for damaged goods
    |每份申请;签字后的原件;价格变动;库存盘点结果;货物损坏的索赔
    |cada solicitud;la copia firmada;todo cambio de precio;el recuento de existencias
    |jeder Antrag;die Kopie;jede Preisänderung|各申請;署名済みの原本;価格の変更`,
  predicates: `kept on file;checked by a manager;sent to the office within 10 working days;reviewed at the end of each month
    |存档备查;由主管复核;在10个工作日内报送办公室;于每月末统一审查
    |se archiva;se revisa con la gerencia;se envía a la oficina en un plazo de 10 días hábiles
    |abgelegt;von der Leitung geprüft;binnen 10 Tagen gemeldet|保管;上長が確認;10営業日以内に提出`,
  statements: "{} is {}.;{} must be {}.|{}应{}。;{}须{}。|{} {}.|{} wird {}.|{}は{}します。",
  questions:
    "Is {} {}?;Why is {} {}?|{}是否{}？;{}为何要{}？|¿Por qué {} {}?;¿Cómo {} {}?|Wird {} {}?|{}は{}しますか？",
};

export type Term = keyof typeof WORDS;

export function wordsFor(term: Term, language: Language): string[] {
  return WORDS[term].split("|")[LANGUAGES.indexOf(language)].trim().split(";");
}
