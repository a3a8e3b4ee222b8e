<?xml version="1.0" encoding="UTF-8"?>
<!-- A synthetic journey with its two segments and its train. Every value is assumed.
     Times are in UTC. UTC_Offset 60 is one hour ahead of that, and daylightSaving adds another. -->
<SFERA_G2B_ReplyMessage>
  <MessageHeader SFERA_version="4.00" message_ID="00000000-0000-4000-8000-000000004711"
      timestamp="2026-05-17T05:00:00Z" sourceDevice="example">
    <Sender>0001</Sender>
    <Recipient>0002</Recipient>
  </MessageHeader>
  <G2B_ReplyPayload>
    <JourneyProfile JP_Status="Valid">
      <TrainIdentification>
        <OTN_ID>
          <teltsi_Company>0002</teltsi_Company>
          <teltsi_OperationalTrainNumber>4711</teltsi_OperationalTrainNumber>
          <teltsi_StartDate>2026-05-17</teltsi_StartDate>
        </OTN_ID>
      </TrainIdentification>
      <SegmentProfileReference SP_ID="west" SP_VersionMajor="1" SP_VersionMinor="0">
        <SP_Zone><IM_ID>0001</IM_ID></SP_Zone>
        <TimingPointConstraints TP_StopSkipPass="Stopping_Point" daylightSaving="true">
          <TimingPointReference><TP_ID_Reference TP_ID="H"/></TimingPointReference>
          <StoppingPointDepartureDetails departureTime="2026-05-17T06:00:00Z" minimumDwellTime="PT25S"/>
        </TimingPointConstraints>
        <TimingPointConstraints TP_StopSkipPass="Stopping_Point" TP_latestArrivalTime="2026-05-17T06:03:40Z" arrivalWindow="PT20S">
          <TimingPointReference><TP_ID_Reference TP_ID="C"/></TimingPointReference>
          <StoppingPointDepartureDetails departureTime="2026-05-17T06:04:20Z" minimumDwellTime="PT25S"/>
        </TimingPointConstraints>
        <TemporaryConstraints temporaryConstraintType="ASR" startEndQualifier="Starts" startLocation="3800">
          <AdditionalSpeedRestriction ASR_Speed="40"/>
        </TemporaryConstraints>
        <TrainCharacteristicsRef TC_ID="4711" TC_VersionMajor="1" location="0"><TC_RU_ID>0002</TC_RU_ID></TrainCharacteristicsRef>
      </SegmentProfileReference>
      <SegmentProfileReference SP_ID="east" SP_VersionMajor="1" SP_VersionMinor="0" SP_Direction="Reverse">
        <SP_Zone><IM_ID>0001</IM_ID></SP_Zone>
        <TimingPointConstraints TP_StopSkipPass="Passing_Point" TP_latestArrivalTime="2026-05-17T06:07:40Z" arrivalWindow="PT20S">
          <TimingPointReference><TP_ID_Reference TP_ID="V"/></TimingPointReference>
        </TimingPointConstraints>
        <TimingPointConstraints TP_StopSkipPass="Stopping_Point" TP_latestArrivalTime="2026-05-17T06:09:20Z" arrivalWindow="PT20S">
          <TimingPointReference><TP_ID_Reference TP_ID="L"/></TimingPointReference>
        </TimingPointConstraints>
        <TemporaryConstraints temporaryConstraintType="ASR" startEndQualifier="Ends" endLocation="2700">
          <AdditionalSpeedRestriction ASR_Speed="40"/>
        </TemporaryConstraints>
      </SegmentProfileReference>
    </JourneyProfile>
    <SegmentProfile SP_ID="west" SP_VersionMajor="1" SP_VersionMinor="0" SP_Length="4000" UTC_Offset="60">
      <SP_Zone><IM_ID>0001</IM_ID></SP_Zone>
      <SP_Points>
        <TimingPoint TP_ID="H" location="0"><TP_Name name="Heath"/></TimingPoint>
        <TimingPoint TP_ID="C" location="3000"><TP_Name name="Castle"/></TimingPoint>
      </SP_Points>
      <SP_Characteristics>
        <StaticSpeedProfile>
          <StaticSpeedProfileStart SSP_Speed="60"/>
          <StaticSpeedProfileChange location="400" SSP_Speed="120"/>
        </StaticSpeedProfile>
        <Gradient>
          <GradientStart gradientValue="0" gradientDirection="Uphill"/>
          <GradientChange location="1000" gradientValue="6" gradientDirection="Uphill"/>
        </Gradient>
        <Curves>
          <CurveStart curveRadius="0"/>
          <CurveChange location="1500" curveRadius="900"/>
          <CurveChange location="2100" curveRadius="0"/>
        </Curves>
      </SP_Characteristics>
    </SegmentProfile>
    <SegmentProfile SP_ID="east" SP_VersionMajor="1" SP_VersionMinor="0" SP_Length="3000" UTC_Offset="60">
      <SP_Zone><IM_ID>0001</IM_ID></SP_Zone>
      <SP_Points>
        <TimingPoint TP_ID="L" location="0"><TP_Name name="Lakeside"/></TimingPoint>
        <TimingPoint TP_ID="V" location="1200"><TP_Name name="Viaduct"/></TimingPoint>
      </SP_Points>
      <SP_Characteristics>
        <StaticSpeedProfile>
          <StaticSpeedProfileStart SSP_Speed="60"/>
          <StaticSpeedProfileChange location="500" SSP_Speed="100"/>
        </StaticSpeedProfile>
        <Gradient><GradientStart gradientValue="4" gradientDirection="Uphill"/></Gradient>
      </SP_Characteristics>
    </SegmentProfile>
    <TrainCharacteristics TC_ID="4711" TC_VersionMajor="1">
      <TC_RU_ID>0002</TC_RU_ID>
      <TC_Features trainLength="75" trainWeight="150" trainMaxSpeed="140" rotatingMassFactor="1.08"
          rolloutCoefficientA="1800" rolloutCoefficientB="40" rolloutCoefficientC="6" comfortableBraking="0.7">
        <TractionForceCurve>
          <TractionForceCurveDataPoint speed="0" tractionForce="170000"/>
          <TractionForceCurveDataPoint speed="50" tractionForce="170000"/>
          <TractionForceCurveDataPoint speed="140" tractionForce="62000"/>
          <TFC_TractionType><Electrical voltageValue="25000" frequency="50"/></TFC_TractionType>
        </TractionForceCurve>
      </TC_Features>
    </TrainCharacteristics>
  </G2B_ReplyPayload>
</SFERA_G2B_ReplyMessage>
